import {
  call,
  chance,
  declare,
  deeper,
  hasCounter,
  imported,
  leading,
  local,
  oneOf,
  pick,
  tag,
  typed,
} from "./scope.js";
import { cohort, flag, someCohort, variable } from "./uses.js";

/** How tightly an expression binds. A rule is told what its place needs, and so writes no spare parentheses. */
export const [ANY, OR, AND, COMPARISON, UNARY] = [0, 1, 2, 3, 4];
const binding = (needed, own, text) => (own < needed ? `(${text})` : text);

export const VARIABLES = "zoom neg zero label markup empty on off nothing cfg tags steps".split(" ");

/** A boolean that only the running program knows. */
export const unknown = (s) =>
  oneOf(
    s,
    [4, () => call(s, "coin", tag(s))],
    [1, () => `${imported(s, "u")}.inCohort("other", ${pick(s, ['"a"', '"b"'])})`],
    [hasCounter(s) && 2, () => `Boolean(${pick(s, ["count++", "count"])} % 2)`],
  );

const comparison = (s) =>
  oneOf(
    s,
    [6, () => `${cohort(s)} ${pick(s, ["===", "===", "!==", "==", "!="])} ${someCohort(s)}`],
    [1, () => `${someCohort(s)} === ${cohort(s)}`],
    [1, () => `${cohort(s)} ${pick(s, ["=== null", "!= null", "=== undefined"])}`],
    [1, () => `${flag(s)} === ${pick(s, ["true", "false"])}`],
    [1, () => `${flag(s)} !== ${unknown(s)}`],
    [2, () => `${variable(s, pick(s, ["zoom", "neg", "zero"]))} ${pick(s, ["> 0", "<= 60", "=== 1"])}`],
    [1, () => `${variable(s, "label")} === ${pick(s, ['"Map"', '"Big map"'])}`],
    [1, () => `typeof ${variable(s, "nothing")} === "string"`],
  );

export function condition(s, needed = ANY) {
  const [t, first, nests] = [deeper(s), deeper(s, { leads: s.leads }), s.depth > 0];
  return oneOf(
    s,
    [12, () => flag(s)],
    local(s, "flag", 14),
    [6, () => binding(needed, COMPARISON, comparison(s))],
    [3, () => unknown(s)],
    [1, () => imported(s, pick(s, ["yes", "no"]))],
    [1, () => cohort(s)],
    [1, () => variable(s, pick(s, ["zero", "empty", "nothing", "label"]))],
    [
      nests && 2,
      () => declare(s, "isOn", (id, there) => `const ${id} = ${condition(leading(there))}${s.end}`),
    ],
    [nests && 3, () => `!${condition(first, UNARY)}`],
    [nests && 1, () => `Boolean(${condition(first)})`],
    [nests && 4, () => binding(needed, AND, `${condition(first, AND)} && ${condition(t, COMPARISON)}`)],
    [nests && 4, () => binding(needed, OR, `${condition(first, OR)} || ${condition(t, AND)}`)],
    [nests && 1, () => binding(needed, ANY, `${condition(first, OR)} ? ${condition(t)} : ${condition(t)}`)],
  );
}

/** Places where a constant, written as it is, would be read in another way than the call. */
const variableAtWork = (s) =>
  pick(s, [
    () => `${variable(s, "zoom")}.toFixed(1)`,
    () => `${variable(s, "neg")}.toString()`,
    () => `${variable(s, "neg")} ** 2`,
    () => `1 -${variable(s, "neg")}`,
    () => `-${variable(s, pick(s, ["neg", "zero"]))}`,
    () => `${variable(s, "zoom")} + ${variable(deeper(s), "label")}`,
    () => `\`$\${${variable(s, pick(s, ["markup", "neg", "nothing", "steps"]))}}{\``,
    () => `${variable(s, "markup")}.length`,
    () => `${variable(s, "cfg")}.${pick(s, ["dark", "size.x", "size"])}`,
    () => `{ ...${variable(s, "cfg")}, more: 1 }`,
    () => `(() => ${variable({ ...leading(s), async: false }, "cfg")})()`,
    () => `${variable(s, "tags")}.${pick(s, ['includes("x")', "map((one) => one.length)", "length"])}`,
    () => `[...${variable(s, "steps")}].sort()`,
    () => `${variable(s, "steps")}[1]`,
    () => `${variable(s, "nothing")}?.length`,
    () => `${variable(s, pick(s, ["nothing", "zero", "empty", "off"]))} ?? ${call(s, "seen", tag(s))}`,
    () => `${cohort(s)} ?? ${call(s, "seen", tag(s))}`,
    () => `${cohort(s)}?.toUpperCase()`,
    () => `{ old: 1, big: 2, huge: 3 }[${imported(s, "u")}.activate("map") ?? "old"]`,
  ])();

/** A call whose `this` shows whether it was made on the object. */
function detached(s) {
  const text = (id) =>
    `const ${id} = { who(${typed(s, "this: unknown")}) { return this === undefined } }${s.end}`;
  const object = declare(s, "object", text);
  return `(${condition(deeper(s), OR)} ? ${object}.who : ${object}.who)()`;
}

export function value(s, needed = ANY) {
  const [t, first, nests] = [deeper(s), deeper(s, { leads: s.leads }), s.depth > 0];
  return oneOf(
    s,
    [3, () => pick(s, [tag(s), "1", "null", "undefined"])],
    [4, () => call(s, "seen", tag(s))],
    [hasCounter(s) && 4, () => pick(s, ["count", "count", "count++", "(count += 2)"])],
    local(s, "value", 5),
    [
      2,
      () =>
        declare(
          s,
          "text",
          (id, there) => `const ${id} = ${chance(s, 50) ? tag(s) : call(there, "seen", tag(s))}${s.end}`,
        ),
    ],
    [3, () => condition(s, needed)],
    [2, () => cohort(s)],
    [3, () => variable(s, pick(s, VARIABLES))],
    [4, () => binding(needed, ANY, variableAtWork(s))],
    [nests && 8, () => binding(needed, ANY, `${condition(first, OR)} ? ${value(t)} : ${value(t)}`)],
    [nests && 2, () => binding(needed, AND, `${condition(first, AND)} && ${value(t, COMPARISON)}`)],
    [nests && 2, () => binding(needed, OR, `${condition(first, OR)} || ${value(t, AND)}`)],
    [nests && 1, () => `[${value(t)}, ...(${condition(t, OR)} ? [${value(t)}] : []), ${value(t)}]`],
    [
      nests && 1,
      () => `{ a: ${value(t)}, ...(${condition(t, OR)} ? { a: ${value(t)} } : {}), b: ${value(t)} }`,
    ],
    [nests && 1, () => `\`a \${${value(t)}}\n  b \${${value(t)}}\``],
    [nests && chance(s, 30) && 1, () => detached(s)],
  );
}
