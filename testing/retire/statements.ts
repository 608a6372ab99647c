import { declaration, shadowing } from "./declarations.js";
import { classCall, functionCall, race } from "./functions.js";
import { idiom } from "./idioms.js";
import { AND, condition, OR, unknown, value } from "./expressions.js";
import {
  braces,
  call,
  chance,
  declare,
  deeper,
  fresh,
  hasCounter,
  imported,
  indent,
  leading,
  lines,
  logs,
  oneOf,
  pick,
  tag,
  times,
} from "./scope.js";
import { cohort, COHORTS, flag, goal, promise, variable } from "./uses.js";

const mayJump = (s) => s.returns || s.breaks || s.caught || s.labels.length > 0;

export const jump = (s) =>
  oneOf(
    s,
    [s.returns && 3, () => `return ${value(leading(deeper(s)))}`],
    [s.breaks && 3, () => "break"],
    [s.loop && 3, () => "continue"],
    [s.labels.length && 4, () => pick(s, s.labels)],
    [s.caught && 3, () => `throw new Error(${tag(s)})`],
  ) + s.end;

const simple = (s) =>
  oneOf(
    s,
    [8, () => logs(s, tag(s))],
    [8, () => logs(s, ...times(s, 1, 3, (_, at) => value(at ? s : leading(s))))],
    [3, () => `${pick(s, ["", "", "void "])}${goal(leading(s))}${s.end}`],
    [1, () => `${cohort(leading(s))}${s.end}`],
    [1, () => `void ${promise(leading(s))}${s.end}`],
    [s.async && 2, () => `await ${promise(leading(s))}${s.end}`],
    [1, () => `${condition(leading(deeper(s)), AND)} ${pick(s, ["&&", "||"])} ${logs(s, tag(s))}`],
    [1, () => `${condition(leading(deeper(s)), OR)} ? ${call(s, "log", tag(s))} : ${logs(s, tag(s))}`],
    [1, () => `[${tag(s)}].forEach((one) => ${call(s, "log", "one")})${s.end}`],
    [hasCounter(s) && 1, () => `count ${pick(s, ["+=", "="])} ${condition(deeper(s), OR)} ? 1 : 2${s.end}`],
    [1, () => `${declare(s, "show", (id, t) => `function ${id}() ${braces(t, logs(t, tag(t)))}`)}()${s.end}`],
  );

export const statements = (s, most = 2) => times(s, 1, most, () => statement(s));
export const block = (s) => braces(s, statements(s), mayJump(s) && chance(s, 30) ? jump(s) : []);
const body = (s) => (chance(s, 75) ? block(s) : mayJump(s) && chance(s, 50) ? jump(s) : simple(s));

export function branches(s, ...tests) {
  const arms = tests.map((test) => `if (${test}) ${body(deeper(s))}`);
  if (chance(s, 55)) arms.push(body(deeper(s)));
  return arms.reduce((text, arm) => `${text}${/\n\}$/.test(text) && s.end ? " " : "\n"}else ${arm}`);
}

const ifChain = (s) =>
  branches(s, ...times(s, 1, chance(s, 30) ? 3 : 1, () => condition(leading(deeper(s)))));

export function switchOn(s, subject, labels) {
  const t = deeper(s, { breaks: true });
  const heads = labels.map((label) => `case ${label}:`);
  if (chance(s, 60)) heads.splice(s.below(heads.length + 1), 0, "default:");
  const clauses = heads.map((head) => {
    if (chance(s, 15)) return head;
    const early = chance(s, 25) ? `if (${condition(deeper(t))}) ${jump(t)}` : [];
    const last = chance(s, 70) ? (chance(s, 70) ? `break${s.end}` : jump(t)) : [];
    const inside = [early, statements(t, 1), last].flat();
    return chance(s, 25) ? `${head} ${braces(s, inside)}` : `${head}\n${indent(lines(s, inside))}`;
  });
  return `switch (${subject}) ${braces(s, clauses)}`;
}

export function someCohorts(s) {
  const first = s.below(3);
  return times(s, 1, 3, (_, index) => COHORTS[(first + index) % 3]);
}

function loop(s) {
  const [i, label] = [fresh(s, "i"), chance(s, 25) && fresh(s, "outer")];
  const labels = label ? [...s.labels, `break ${label}`, `continue ${label}`] : s.labels;
  const t = deeper(s, { loop: true, breaks: true, labels });
  const test = () => condition(deeper(s), AND);
  const inside = () => braces(s, logs(s, i), statements(t), chance(s, 50) ? `if (${test()}) ${jump(t)}` : []);
  const named = label ? `${label}: ` : "";
  const start = `let ${i} = 0${s.end}`;
  return oneOf(
    s,
    [3, () => `${named}for (const ${i} of ${chance(s, 70) ? "[1, 2]" : variable(s, "steps")}) ${inside()}`],
    [2, () => `${named}for (let ${i} = 0; ${i} < 2 && ${test()}; ${i}++) ${inside()}`],
    [
      1,
      () => `${named}for (let ${i} = ${flag(s)} ? 0 : 1; ${i} < 3; ${i} += ${flag(s)} ? 1 : 2) ${inside()}`,
    ],
    [2, () => lines(s, start, `${named}while (${test()} && ${i}++ < 2) ${inside()}`)],
    [1, () => lines(s, start, `${named}do ${inside()} while (${test()} && ${i}++ < 2)${s.end}`)],
  );
}

function labelled(s) {
  const label = fresh(s, "done");
  const t = deeper(s, { labels: [...s.labels, `break ${label}`] });
  return `${label}: ${chance(s, 50) ? ifChain(t) : braces(s, `if (${condition(t)}) break ${label}${s.end}`, statements(t))}`;
}

function attempt(s) {
  const caught = chance(s, 60);
  const t = deeper(s, { caught: caught || s.caught });
  const handler = caught ? ` catch (error) ${braces(s, logs(s, "String(error)"))}` : "";
  const last = !caught || chance(s, 40) ? ` finally ${braces(s, statements(deeper(s), 1))}` : "";
  return `try ${braces(s, ifChain(t), statements(t, 1))}${handler}${last}`;
}

export function statement(s) {
  if (s.depth <= 0) return simple(s);
  return oneOf(
    s,
    [10, () => simple(s)],
    [1, () => `// ${fresh(s, "note")}\n${lines(s, simple(s))} // ${fresh(s, "note")}`],
    [9, () => ifChain(s)],
    [2, () => `if (${condition(deeper(s), AND)} && ${flag(leading(s))}) ${braces(s, statements(deeper(s)))}`],
    [3, () => switchOn(s, cohort(leading(s)), someCohorts(s))],
    [
      1,
      () =>
        switchOn(
          s,
          "true",
          times(s, 1, 3, () => (chance(s, 65) ? flag(s) : unknown(s))),
        ),
    ],
    [3, () => loop(s)],
    [1, () => labelled(s)],
    [2, () => attempt(s)],
    [6, () => declaration(s)],
    [2, () => shadowing(s)],
    [4, () => idiom(s)],
    [3, () => functionCall(s)],
    [1, () => classCall(s)],
    [s.async && 4, () => race(s)],
    [1, () => `${imported(s, "u")}.track("buy")${s.end}`],
  );
}
