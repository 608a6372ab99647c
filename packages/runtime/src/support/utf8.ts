/** Text as UTF-8, a character for each byte, without `TextEncoder`, which jsdom and React Native may lack. Half a surrogate pair becomes U+FFFD, as it does there. */
export const utf8 = (text: string): string =>
  unescape(encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, "\ufffd")));
