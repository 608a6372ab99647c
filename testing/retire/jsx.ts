import { AND, condition, OR, UNARY, value } from "./expressions.js";
import {
  braces,
  call,
  chance,
  declare,
  deeper,
  fresh,
  imported,
  indent,
  inFunction,
  leading,
  localsOf,
  logs,
  mayAct,
  oneOf,
  pick,
  tag,
  times,
  typed,
  withLocal,
} from "./scope.js";
import { statement } from "./statements.js";
import { goal, name, someCohort, variable } from "./uses.js";

const PARENTS = ["Plain", "Counts", "Numbers", "Second", "Defaults", "Kinds", "Marks"];
const TEXTS = ["word", "two words", " padded ", "&amp;", "&nbsp;", '{" "}', "{/* note */}", "amp;", "&"];
const PRINTABLE = ["zoom", "neg", "zero", "label", "markup", "empty", "nothing", "off", "steps"];

const parent = (s, id) => imported(s, id, `${s.src}/parents.js`);
const react = (s, id) => imported(s, id, "react");
const choice = (s, rule) => `${condition(deeper(s), OR)} ? ${rule(deeper(s))} : ${rule(deeper(s))}`;

const text = (s) =>
  oneOf(
    s,
    [3, () => pick(s, [tag(s), '" spaced "', '"a &amp; b"', '"{<>}"', '""', "'say \"hi\"'", '"a\\nb"'])],
    [1, () => call(s, "seen", tag(s))],
    [1, () => variable(s, pick(s, ["label", "markup", "empty"]))],
  );

const attribute = (s) =>
  oneOf(
    s,
    [8, () => ""],
    [2, () => ` className={${choice(s, text)}}`],
    [1, () => ` title={${text(s)}}`],
    [1, () => ` hidden={!${condition(deeper(s), UNARY)}}`],
    [1, () => ` id="first" {...(${condition(deeper(s), OR)} ? { id: ${text(s)} } : {})}`],
  );

const node = (s) =>
  oneOf(
    s,
    [6, () => element(s)],
    [2, () => text(s)],
    [2, () => pick(s, ["null", "undefined", "false", "0"])],
  );

function variation(s) {
  const t = deeper(s);
  // Every branch is worked out, so an effect in one that lost is an effect inside the use.
  const lost = () => (mayAct(t) ? node(t) : pick(s, ["null", tag(s), `<s>${fresh(s, "s")}</s>`]));
  const arms = `old: ${lost()}, big: ${node(t)}, huge: ${lost()}`;
  const fallback = chance(s, 25) ? ` fallback={${lost()}}` : "";
  const experiment = chance(s, 80) ? '"map"' : `{${name(s)}}`;
  return `<${imported(s, "Variation")} experiment=${experiment} branches={{ ${arms} }}${fallback} />`;
}

const child = (s) =>
  oneOf(
    s,
    [5, () => pick(s, TEXTS)],
    [3, () => element(s)],
    [6, () => `{${condition(deeper(s), AND)} && ${node(deeper(s))}}`],
    [4, () => `{${choice(s, node)}}`],
    [1, () => `{${condition(deeper(s), OR)} || ${node(deeper(s))}}`],
    [2, () => `{${variable(s, pick(s, PRINTABLE))}}`],
    [localsOf(s, "text").length && 2, () => `{${pick(s, localsOf(s, "text"))}}`],
  );

/** On one line or several, since a line break is what decides whether a space counts. */
function wrap(s, open, close, children) {
  if (chance(s, 40)) return `<${open}>${children.join(pick(s, ["", " "]))}</${close}>`;
  const inside = children.reduce((all, one) => all + pick(s, ["\n", "\n", "\n", " ", ""]) + one);
  return `<${open}>\n${indent(inside)}\n</${close}>`;
}

function container(s, ...given) {
  const children = times(s, given.length ? 0 : 1, 3, () => child(deeper(s)));
  for (const one of given) children.splice(s.below(children.length + 1), 0, one);
  const around = (id, attributes = "") => wrap(s, id + attributes, id, children);
  return oneOf(
    s,
    [5, () => around(pick(s, ["div", "span"]), attribute(s))],
    [2, () => around("")],
    [5, () => around(parent(s, pick(s, PARENTS)))],
  );
}

function element(s) {
  const nests = s.depth > 0;
  const handler = () => `() => ${goal(leading(inFunction(s)))}`;
  const leaf = (id, t) => `const ${id} = () => <em>{${call(t, "seen", tag(t))}}</em>${s.end}`;
  return oneOf(
    s,
    [6, () => `<b>${fresh(s, "b")}</b>`],
    [2, () => `<i${attribute(s)} />`],
    [1, () => `<>${fresh(s, "f")}<br /></>`],
    [2, () => `<${declare(s, "Leaf", leaf)} />`],
    [1, () => `<${parent(s, "Shows")} a={${value(deeper(s))}} b={${condition(deeper(s))}} />`],
    [1, () => `<${parent(s, "Pressed")} onPress={${handler()}} />`],
    [nests && 5, () => container(s)],
    [nests && 3, () => variation(s)],
    [nests && 1, () => `<${component(s)} />`],
  );
}

/** A hook's statements, and a child that uses what they declare. */
function hook(s) {
  const id = fresh(s, "h");
  const given = (expression) => `const ${id} = ${expression}${s.end}`;
  const maybe = (shown) => `{${condition(deeper(s), AND)} && ${shown}}`;
  const pressed = (handler) => `<${parent(s, "Pressed")} onPress={${handler}} />`;
  const either = (test) => `{${test} ? ${node(deeper(s))} : ${node(deeper(s))}}`;
  const inCohort = (t) => call(t, "useInCohort", name(t), someCohort(t));
  const own = () => `${declare(s, "useOwn", (own, t) => `const ${own} = () => ${inCohort(t)}${s.end}`)}()`;
  const first = () =>
    pick(s, [
      () => "0",
      () => `${call(s, "seen", tag(s))}.length`,
      () => `() => ${call(s, "seen", tag(s))}.length`,
    ])();
  return oneOf(
    s,
    [5, () => ({ id, kind: "flag", code: given(inCohort(s)), child: `{${id} && ${node(deeper(s))}}` })],
    [1, () => ({ id, kind: "flag", code: given(own()), child: either(id) })],
    [1, () => ({ id, kind: "flag", code: given(call(s, "useFeature", name(s))), child: either(id) })],
    [
      2,
      () => ({ code: given(call(s, "useVariation", name(s))), child: either(`${id} === ${someCohort(s)}`) }),
    ],
    [
      2,
      () => ({
        id,
        kind: "text",
        code: given(call(s, "useVariable", name(s), `"${pick(s, PRINTABLE)}"`)),
        child: `{${id}}`,
      }),
    ],
    [
      2,
      () => ({
        code: [
          given(call(s, "useVariation", name(s))),
          `const ${id}Text = ${react(s, "useMemo")}(() => (${id} === ${someCohort(s)} ? ${tag(s)} : ${pick(s, [id, tag(s)])}), [${id}])${s.end}`,
        ],
        child: `{${id}Text}`,
      }),
    ],
    // The hook gives the same object in the second render, so the memo is not computed again.
    [
      1,
      () => ({
        code: [
          given(call(s, "useVariable", name(s), pick(s, ['"cfg"', '"steps"']))),
          `const [${id}Again, set${id}] = ${react(s, "useState")}(false)${s.end}`,
          `if (!${id}Again) set${id}(true)${s.end}`,
          `const ${id}Text = ${react(s, "useMemo")}(() => ${call(s, "seen", `JSON.stringify(${id})`)}, [${id}])${s.end}`,
        ],
        child: `{${id}Text}`,
      }),
    ],
    [1, () => ({ code: given(call(s, "useTrackGoal")), child: pressed(`() => ${id}(${name(s)}, "buy")`) })],
    [
      1,
      () => ({
        code: [
          given(call(s, "useTrackGoal")),
          `${react(s, "useEffect")}(() => ${braces(s, `${id}("map", "buy")${s.end}`)}, [${id}])${s.end}`,
          `const ${id}Press = ${react(s, "useCallback")}(() => ${id}("map", "buy"), [${id}])${s.end}`,
        ],
        child: pressed(`${id}Press`),
      }),
    ],
    [
      3,
      () => ({
        code: `const [${id}, set${id}] = ${react(s, "useState")}(${first()})${s.end}`,
        child: maybe(
          `<button onClick={() => set${id}(${id} + 1)}>${chance(s, 50) ? `{${id}}` : "more"}</button>`,
        ),
      }),
    ],
    [
      1,
      () => ({ code: given(`${react(s, "useMemo")}(() => ${text(inFunction(s))}, [])`), child: maybe(id) }),
    ],
  );
}

/** Gives a component's name and its props, as they stand in its tag. */
export function component(s) {
  const hasProps = chance(s, 30);
  const id = declare(s, "View", (id, top) => {
    const hooks = times(s, 1, 3, () => hook(top));
    const t = hooks.reduce((inner, { kind, id }) => (kind ? withLocal(inner, kind, id) : inner), top);
    const children = hooks.map((one) => one.child);
    if (hasProps) children.push(`{${condition(deeper(t), AND)} && title}`, "{size}");
    const props = hasProps ? `{ title, size = 1 }${typed(s, ": { title: string; size?: number }")}` : "";
    return `function ${id}(${props}) ${braces(
      s,
      hooks.flatMap(({ code }) => code),
      chance(s, 25) ? statement({ ...t, depth: 1 }) : [],
      chance(s, 20)
        ? `if (${condition(deeper(t))}) ${braces(s, logs(t, tag(t)), `return ${node(deeper(t))}${s.end}`)}`
        : [],
      `return (\n${indent(container(t, ...children))}\n)${s.end}`,
    )}`;
  });
  return hasProps ? `${id} title={${text(s)}}` : id;
}
