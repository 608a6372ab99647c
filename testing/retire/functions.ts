import { condition, value } from "./expressions.js";
import {
  braces,
  call,
  chance,
  deeper,
  fresh,
  hasCounter,
  inFunction,
  leading,
  lines,
  logs,
  oneOf,
  tag,
  typed,
  withLocal,
} from "./scope.js";
import { block, jump, statements } from "./statements.js";
import { name, promise, someCohort, user, userType } from "./uses.js";

export function functionCall(s) {
  const [id, who, extra] = [fresh(s, "run"), fresh(s, "who"), fresh(s, "extra")];
  const takesUser = (s.typescript || s.awkward) && chance(s, 40);
  const t = takesUser ? withLocal(inFunction(s), "user", who) : inFunction(s);
  const test = takesUser ? `${who}.inCohort(${name(s)}, ${someCohort(s)})` : condition(leading(deeper(t)));
  const parameters = `(${takesUser ? `${who}${userType(s)}, ` : ""}${extra}${typed(s, ": unknown")})`;
  const inside = braces(
    s,
    `if (${test}) ${chance(s, 50) ? jump(t) : block(t)}`,
    statements(t),
    `return ${extra}${s.end}`,
  );
  const text = chance(s, 50)
    ? `function ${id}${parameters} ${inside}`
    : `const ${id} = ${parameters} => ${inside}${s.end}`;
  return lines(s, text, logs(s, `${id}(${takesUser ? `${user(s)}, ` : ""}${value(deeper(s))})`));
}

export function classCall(s) {
  const [id, t] = [fresh(s, "Page"), inFunction(s)];
  const [modifier, mark] = s.typescript && chance(s, 60) ? ["private ", ""] : ["", "#"];
  const injected = s.typescript && chance(s, 50);
  const members = [
    injected ? `constructor(private readonly user${userType(s)}) {}` : `${modifier}${mark}user = ${user(t)};`,
    `${modifier}${mark}field = ${value(t)};`,
    `run() ${braces(s, `return this.${injected ? "" : mark}user.inCohort(${name(s)}, ${someCohort(s)}) ? this.${mark}first() : this.${mark}field${s.end}`)}`,
    `${modifier}${mark}first() ${block(t)}`,
  ];
  return lines(
    s,
    `class ${id} ${braces(s, members)}`,
    logs(s, `new ${id}(${injected ? user(s) : ""}).run()`),
  );
}

/** Only synchronous code runs beside the promise, so the order does not depend on how many ticks that takes. */
export function race(s) {
  const [id, t] = [fresh(s, "pending"), inFunction(s, { async: true })];
  const started = oneOf(
    s,
    [5, () => `(async () => ${braces(s, statements(t, 3), logs(s, tag(s)))})()`],
    [2, () => `${promise(leading(s))}.then((result) => ${call(s, "log", "result")})`],
    [1, () => `Promise.all([${promise(s)}, ${promise(s)}])`],
    [1, () => promise(leading(s))],
  );
  const meanwhile = hasCounter(s) ? logs(s, tag(s), "count++") : logs(s, tag(s));
  return lines(s, `const ${id} = ${started}${s.end}`, meanwhile, logs(s, `await ${id}`));
}
