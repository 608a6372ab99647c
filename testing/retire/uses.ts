import {
  braces,
  call,
  chance,
  declare,
  declareHere,
  hasCounter,
  imported,
  leading,
  local,
  logs,
  mayAct,
  oneOf,
  pick,
  tag,
  typed,
} from "./scope.js";

export const COHORTS = ['"big"', '"old"', '"huge"'];
export const someCohort = (s) => pick(s, ['"big"', ...COHORTS]);
export const userType = (s) => (s.typescript ? `: ${imported(s, "type AppUser")}` : "");
const constant = (s, prefix, rule) => declare(s, prefix, (id, t) => `const ${id} = ${rule(t)}${s.end}`);

export const name = (s) =>
  oneOf(
    s,
    [30, () => '"map"'],
    [2, () => pick(s, ["'map'", "`map`"])],
    [3, () => constant(s, "NAME", () => '"map"')],
    [s.typescript && 2, () => `${constant(s, "NAMES", () => '{ MAP: "map", OTHER: "other" } as const')}.MAP`],
  );

const userId = (s) =>
  !mayAct(s)
    ? pick(s, ['"u"', hasCounter(s) ? "`u${count}`" : "`u`"])
    : oneOf(
        s,
        [4, () => '"u"'],
        [3, () => call(s, "seen", tag(s))],
        [hasCounter(s) && 2, () => pick(s, ["`u${count++}`", '"u" + ++count', "`u${count}`"])],
        [s.async && 1, () => `await Promise.resolve(${call(s, "seen", tag(s))})`],
      );

const getter = (s) => `get current() ${braces(s, logs(s, tag(s)), `return ${imported(s, "u")}${s.end}`)}`;

export const user = (s) =>
  oneOf(
    s,
    [16, () => imported(s, "u")],
    local(s, "user", 20),
    [3, () => `${imported(s, "client")}.forUser(${userId(s)})`],
    [mayAct(s) && 4, () => call(s, "userFor", tag(s))],
    [1, () => `${constant(s, "context", (t) => `{ user: ${imported(t, "u")} }`)}.user`],
    [mayAct(s) && 1, () => `${constant(s, "session", (t) => braces(t, getter(t)))}.current`],
    [
      mayAct(s) && 1,
      () => `new ${declare(s, "Session", (id, t) => `class ${id} ${braces(t, getter(t))}`)}().current`,
    ],
    [
      mayAct(s) && 1,
      () => `(${call(s, "coin", tag(s))} ? ${imported(s, "u")} : ${call(s, "userFor", tag(s))})`,
    ],
    [mayAct(s) && 1, () => `(${call(s, "maybeUser", tag(s))} ?? ${call(s, "userFor", tag(s))})`],
    [mayAct(s) && hasCounter(s) && 1, () => `[${imported(s, "u")}, u][count++ % 2]`],
    [mayAct(s) && s.async && 4, () => `(await ${imported(s, "client")}.loadUser(${userId(s)}))`],
    [mayAct(s) && s.async && 4, () => `(await ${call(s, "fetchUser", tag(s))})`],
  );

/** A function of the user object, called on it or taken out of it. */
const method = (s, key) =>
  oneOf(
    s,
    [20, () => `${user(s)}.${key}`],
    [1, () => `${user(s)}["${key}"]`],
    [3, () => declareHere(s, key, (id, t) => `const { ${key}: ${id} } = ${user(leading(t))}${s.end}`)],
  );

function oneCall(s, key, ...rest) {
  const on = (client) => `${imported(s, client)}.${key}(${[name(s), userId(s), ...rest].join(", ")})`;
  return s.async && mayAct(s) && chance(s, 70) ? `(await ${on("promised")})` : on("client");
}

export const promise = (s) =>
  oneOf(
    s,
    [2, () => `${imported(s, "promised")}.activateExperiment(${name(s)}, ${userId(s)})`],
    [2, () => `${imported(s, "promised")}.isFeatureEnabled(${name(s)}, ${userId(s)})`],
    [1, () => `${imported(s, "promised")}.getVariable(${name(s)}, ${userId(s)}, "cfg")`],
    [1, () => `${imported(s, "promised")}.trackGoal(${name(s)}, ${userId(s)}, "buy")`],
  );

/** A function without parameters, in one of the ways to write one. */
function helper(s, rule) {
  const id = declare(s, "helper", (id, top) => {
    const t = leading(top);
    return oneOf(
      s,
      [3, () => `const ${id} = () => ${rule(t)}${s.end}`],
      [3, () => `function ${id}() ${braces(t, `return ${rule(t)}${s.end}`)}`],
      [1, () => `function ${id}() ${braces(t, logs(t, tag(t)), `return ${rule(t)}${s.end}`)}`],
      [1, () => `const ${id} = (_id = ${userId(t)}) => ${rule(t)}${s.end}`],
    );
  });
  return `${id}()`;
}

function asyncHelper(s, rule) {
  const body = (t) => `async () => ${rule({ ...leading(t), async: true })}`;
  return `(await ${constant(s, "load", body)}())`;
}

/** Uses that no type, or no constant, ties to the experiment. To refuse these is fair. */
function awkwardCohort(s) {
  const through = (parameter, body, argument) =>
    `${constant(s, "read", (t) => `(${parameter(t)}) => ${body(t)}`)}(${argument})`;
  const anything = (t) => (s.typescript ? `(${imported(t, "u")} as any)` : `Object(${imported(t, "u")})`);
  const own = (t) =>
    s.typescript
      ? `: ${declareHere(t, "Flags", (id) => `interface ${id} { activate(name: "map" | "other"): string | null }`)}`
      : "";
  const names = (t) =>
    s.typescript ? `: ${imported(t, "type ExperimentName", `${s.src}/experiments.gen.js`)}` : "";
  return oneOf(
    s,
    [3, () => `${call(s, "maybeUser", tag(s))}?.activate(${name(s)})`],
    [1, () => `${call(s, "maybeUser", tag(s))}?.assignments().map`],
    [1, () => `${user(s)}.getVariation?.(${name(s)})`],
    [2, () => `${anything(s)}.activate(${name(s)})`],
    [
      1,
      () =>
        `${declareHere(s, "request", (id, t) => `const ${id} = { user: ${anything(t)} }${s.end}`)}.user.getVariation(${name(s)})`,
    ],
    [1, () => `${anything(s)}.assignments().map`],
    [
      2,
      () =>
        through(
          (t) => `flags${own(t)}`,
          (t) => `flags.activate(${name(t)})`,
          user(s),
        ),
    ],
    [
      2,
      () =>
        through(
          (t) => `key${names(t)}`,
          (t) => `${user(t)}.activate(key)`,
          name(s),
        ),
    ],
    [1, () => `${constant(s, "all", (t) => `{ ...${user(t)}.assignments() }`)}.map`],
    [1, () => `JSON.parse(JSON.stringify(${user(s)}.assignments())).map`],
    [1, () => `${user(s)}.explain(${name(s)}).cohort`],
    [1, () => `${user(s)}.snapshot().map?.cohort`],
    [1, () => `${user(s)}.activate(${call(s, "coin", tag(s))} ? "map" : "map")`],
    [
      1,
      () =>
        `${imported(s, "client")}.forUser("qa", {}, { overrides: ${constant(s, "QA", () => `{ map: "old" }${typed(s, " as const")}`)} }).activate("map")`,
    ],
  );
}

/** The cohort, as an expression that the compiler cannot have narrowed. */
export const cohort = (s) =>
  oneOf(
    s,
    [8, () => `${method(s, pick(s, ["activate", "getVariation"]))}(${name(s)})`],
    [4, () => oneCall(s, pick(s, ["activateExperiment", "getVariationName"]))],
    [1, () => `${user(s)}.assignments()${pick(s, [".map", '["map"]'])}`],
    [1, () => goal(s)],
    [s.depth > 0 && 1, () => helper(s, cohort)],
    [s.depth > 0 && s.async && 1, () => asyncHelper(s, cohort)],
    [s.awkward && 5, () => awkwardCohort(s)],
  );

/** A boolean that depends on the experiment, likewise. */
export const flag = (s) =>
  oneOf(
    s,
    [14, () => `${method(s, "inCohort")}(${name(s)}, ${someCohort(s)})`],
    [2, () => `${method(s, "matches")}({ name: ${name(s)}, cohort: ${someCohort(s)} })`],
    [2, () => `${method(s, "isFeatureEnabled")}(${name(s)})`],
    [2, () => oneCall(s, "isFeatureEnabled")],
    [2, () => variable(s, pick(s, ["on", "off"]))],
    [s.depth > 0 && 2, () => helper(s, flag)],
    [s.depth > 0 && s.async && 1, () => asyncHelper(s, flag)],
    [
      s.typescript && 1,
      () =>
        `${constant(s, "isIn", (t) => `(who${userType(t)}) => who.inCohort("map", ${someCohort(s)})`)}(${user(s)})`,
    ],
    [s.awkward && 1, () => `${user(s)}.inCohort("map", ${call(s, "coin", tag(s))} ? "big" : "old")`],
  );

export const variable = (s, key) =>
  oneOf(
    s,
    [3, () => `${method(s, "getVariable")}(${name(s)}, "${key}")`],
    [1, () => oneCall(s, "getVariable", `"${key}"`)],
  );

export function goal(s) {
  const options = () =>
    oneOf(
      s,
      [4, () => ""],
      [1, () => ", { value: 5 }"],
      [
        mayAct(s) && 2,
        () => `, { eventId: ${call(s, "seen", tag(s))}, value: ${call(s, "seen", tag(s))}.length }`,
      ],
      [mayAct(s) && hasCounter(s) && 1, () => ", { value: count++ }"],
    );
  return oneOf(
    s,
    [3, () => `${method(s, "trackGoal")}(${name(s)}, "buy"${options()})`],
    [1, () => oneCall(s, "trackGoal", '"buy"')],
  );
}
