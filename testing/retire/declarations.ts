import { condition, unknown, value } from "./expressions.js";
import {
  braces,
  call,
  deeper,
  fresh,
  leading,
  lines,
  logs,
  oneOf,
  pick,
  tag,
  times,
  typed,
  withLocal,
} from "./scope.js";
import { branches, someCohorts, statement, switchOn } from "./statements.js";
import { cohort, flag, name, someCohort, user, variable } from "./uses.js";

/** A declaration, other statements, and then a use of it that may well be in a branch that goes. */
export function declaration(s) {
  const [id, t] = [fresh(s, "x"), deeper(s)];
  const then = (kind, head, use) => {
    const inner = withLocal(s, kind, id);
    return lines(
      s,
      head + s.end,
      times(s, 0, 1, () => statement(deeper(inner))),
      use(inner),
    );
  };
  const maybeLogs = (inner, text = id) => `if (${condition(deeper(inner))}) ${logs(s, text)}`;
  const tests = (inner) => branches(inner, id);
  const compares = (inner) => branches(inner, ...someCohorts(s).map((one) => `${id} === ${one}`));
  return oneOf(
    s,
    [
      6,
      () =>
        then("flag", `${pick(s, ["const", "const", "let", "var"])} ${id} = ${condition(leading(t))}`, tests),
    ],
    [4, () => then("value", `const ${id} = ${value(leading(t))}`, maybeLogs)],
    [
      3,
      () =>
        then("user", `const ${id} = ${user(leading(s))}`, (inner) =>
          branches(inner, `${id}.inCohort(${name(s)}, ${someCohort(s)})`),
        ),
    ],
    [2, () => then("cohort", `const ${id} = ${cohort(leading(s))}`, compares)],
    [
      1,
      () =>
        then("object", `const ${id} = ${variable(s, "cfg")}`, (inner) =>
          lines(
            s,
            `if (${unknown(s)}) Object.assign(${id}, { dark: false })${s.end}`,
            branches(inner, `${id}.dark`),
          ),
        ),
    ],
    [
      1,
      () =>
        then("value", `let ${id}${typed(s, ": unknown")} = ${flag(s)}`, () =>
          lines(s, `${id} ${pick(s, ["&&=", "||=", "??="])} ${value(t)}${s.end}`, logs(s, id)),
        ),
    ],
    [
      1,
      () =>
        then("cohort", `const ${id} = ${cohort(leading(s))}`, (inner) => switchOn(inner, id, someCohorts(s))),
    ],
    [s.awkward && 2, () => then("cohort", `const { map: ${id} } = ${user(s)}.assignments()`, compares)],
    [1, () => then("flag", `const { dark: ${id} } = ${variable(s, "cfg")}`, tests)],
    [
      1,
      () =>
        then(
          "flag",
          `const ${id}a = ${call(s, "seen", tag(s))}, ${id} = ${flag(s)}, ${id}b = ${value(t)}`,
          (inner) => lines(s, tests(inner), maybeLogs(inner, `${id}a, ${id}b`)),
        ),
    ],
    [1, () => then("flag", `const ${id} = ${flag(s)}`, () => logs(s, `{ ${id} }`))],
    [
      1,
      () =>
        then("object", `const ${id} = { on: ${flag(s)} }`, (inner) =>
          lines(s, `if (${unknown(s)}) ${id}.on = !${id}.on${s.end}`, branches(inner, `${id}.on`)),
        ),
    ],
    [
      2,
      () =>
        then("flag", `let ${id} = ${flag(s)}`, (inner) =>
          lines(s, `if (${condition(t)}) ${id} = ${unknown(s)}${s.end}`, tests(inner)),
        ),
    ],
  );
}

/** Names that mean something else once a block is dissolved, or that only look like a use. */
export function shadowing(s) {
  const [id, t] = [fresh(s, "same"), deeper(s)];
  const own = (keyword) => [`${keyword} ${id} = ${tag(s)}${s.end}`, logs(s, id)];
  const hoisted = () => [logs(s, `${id}()`), `function ${id}() { return ${tag(s)} }`];
  const either = (rule) => `if (${condition(t)}) ${braces(s, rule())} else ${braces(s, rule())}`;
  return oneOf(
    s,
    [
      3,
      () =>
        lines(
          s,
          own("const"),
          either(() => own("let")),
          logs(s, id),
        ),
    ],
    [
      2,
      () =>
        lines(
          s,
          either(() => own("const")),
          either(() => own("const")),
        ),
    ],
    [1, () => lines(s, own("const"), braces(s, logs(s, id), either(hoisted)))],
    [
      2,
      () =>
        lines(
          s,
          `const ${id} = ${flag(s)}${s.end}`,
          `[true, false].forEach((${id}) => ${call(s, "log", `${id} ? 1 : 2`)})${s.end}`,
          branches(s, id),
        ),
    ],
    [
      1,
      () =>
        lines(
          s,
          either(() => own("var")),
          logs(s, id),
        ),
    ],
    [
      s.awkward && 2,
      () =>
        lines(
          s,
          `if (${condition(t)}) ${braces(s, `var ${id}${typed(s, ": number | undefined")} = 1${s.end}`)}`,
          logs(s, id),
        ),
    ],
    [
      s.awkward && 2,
      () =>
        braces(
          s,
          `const u = { activate: (key${typed(s, ": string")}) => key }${s.end}`,
          logs(s, 'u.activate("map")'),
        ),
    ],
  );
}
