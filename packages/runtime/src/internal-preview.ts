// For @expt/next only. It is apart from `internal`, so that no bundler has to leave it out of an app without previews.
export { showNotice } from "./preview/notice.js";
export { writeCookie } from "./preview/page.js";
