/**
 * Every rule of the grammar takes a scope `s` and gives text. A name is declared or imported at the moment when a
 * rule uses it, and no rule throws text away, so no program has an unused name.
 */
export const indent = (text) => text.replace(/^(?=.)/gm, "  ");
export const pick = (s, options) => options[s.below(options.length)];
export const chance = (s, percent) => s.below(100) < percent;
export const times = (s, least, most, rule) =>
  Array.from({ length: least + s.below(most - least + 1) }, rule);
export const fresh = (s, prefix) => `${prefix}${s.next()}`;
export const tag = (s) => `"${fresh(s, "t")}"`;
export const typed = (s, text) => (s.typescript ? text : "");
export const deeper = (s, changes = {}) => ({ ...s, depth: s.depth - 1, leads: false, ...changes });

/**
 * An effect inside a use has to become a statement, which is always possible for the first thing that a statement
 * does. Ordinary programs have such effects only there, and the others anywhere.
 */
export const leading = (s) => ({ ...s, leads: true });
export const mayAct = (s) => s.leads || s.kind !== "ordinary";

/** Runs one of the rules, each given as `[weight, rule]`. One whose weight is 0 or false does not apply here. */
export function oneOf(s, ...rules) {
  let rest = s.below(rules.reduce((sum, [weight]) => sum + (weight || 0), 0));
  return rules.find(([weight]) => (rest -= weight || 0) < 0)[1]();
}

/** Nothing jumps or throws out of a function. */
export const inFunction = (s, changes = {}) =>
  deeper(s, {
    async: false,
    loop: false,
    breaks: false,
    caught: false,
    labels: [],
    returns: true,
    ...changes,
  });

export const withLocal = (s, kind, name) => ({ ...s, locals: [...s.locals, { kind, name }] });
export const localsOf = (s, kind) => s.locals.filter((local) => local.kind === kind).map(({ name }) => name);

/** The rule that reads a name of this kind, if there is one in scope. */
export const local = (s, kind, weight) => [
  localsOf(s, kind).length && weight,
  () => pick(s, localsOf(s, kind)),
];

/** Statements, one below the other. Without semicolons, a line that could continue the last starts with one. */
export const lines = (s, ...statements) =>
  statements
    .flat()
    .map((text) => (!s.end && /^[([`+-]/.test(text) ? `;${text}` : text))
    .join("\n");

export const braces = (s, ...statements) => `{\n${indent(lines(s, ...statements))}\n}`;

export const createModule = (name) => ({ name, imports: new Set(), named: new Map(), statements: [] });

export function imported(s, name, from = `${s.src}/setup.js`) {
  s.module.named.set(from, new Set(s.module.named.get(from)).add(name));
  return name.replace(/^type /, "");
}

export const call = (s, name, ...args) => `${imported(s, name)}(${args.join(", ")})`;
export const logs = (s, ...args) => `${call(s, "log", ...args)}${s.end}`;

const atTop = (s, module) => ({ ...inFunction(s, { returns: false }), module, locals: [] });

/** Declares a name at the top of this module. */
export function declareHere(s, prefix, rule) {
  const name = fresh(s, prefix);
  const text = rule(name, atTop(s, s.module));
  s.module.statements.push(text);
  return name;
}

/** Declares a name here or in a module of its own, which may log as it loads. */
export function declare(s, prefix, rule) {
  if (chance(s, 60)) return declareHere(s, prefix, rule);
  const name = fresh(s, prefix);
  const module = createModule(fresh(s, "module"));
  const there = atTop(s, module);
  const text = rule(name, there);
  module.statements.push(`export ${text}`);
  if (chance(s, 50)) module.statements.push(logs(there, `"${module.name} loads"`));
  s.modules.push(module);

  const from = `./${module.name}.${s.extension === "jsx" ? "jsx" : "js"}`;
  if (chance(s, 80)) return imported(s, name, from);
  s.module.imports.add(`import * as ${module.name} from "${from}"${s.end}`);
  return `${module.name}.${name}`;
}

/** The variable that effects change, which the main module logs last. */
export const hasCounter = (s) => s.module.name === "main";

export function printModule(s, { imports, named, statements }) {
  const lists = [...named].map(([from, names]) => {
    const types = [...names].every((name) => name.startsWith("type "));
    const list = [...names].map((name) => (types ? name.slice("type ".length) : name)).join(", ");
    return `import ${types ? "type " : ""}{ ${list} } from "${from}"${s.end}`;
  });
  return `${lines(s, lists, [...imports], statements)}\n`;
}
