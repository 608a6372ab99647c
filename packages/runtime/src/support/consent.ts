import { isString } from "./values.js";

const WORDS_FOR_NO =
  /^\s*(0|no?|false|off|none|null|undefined|deny|denied|(declin|refus|revok|disabl)ed?|reject(ed)?|opt(ed)?.?out)?\s*$/i;

/**
 * Whether an answer to the question of consent plainly means no: any falsy value, or text such as a cookie's
 * "false", "no" or "0". Every package goes by this rule. Where `undefined` means "not asked", the caller checks that first.
 */
export const refusesConsent = (answer: unknown): boolean =>
  !answer || (isString(answer) && WORDS_FOR_NO.test(answer));
