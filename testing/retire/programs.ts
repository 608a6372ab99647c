import fc from "fast-check";
import { component } from "./jsx.js";
import { call, chance, createModule, logs, oneOf, printModule } from "./scope.js";
import { statements } from "./statements.js";

function createProgram(name, below) {
  let names = 0;
  const dice = { below };
  const [typescript, jsx] = [chance(dice, 75), chance(dice, 35)];
  const kind = oneOf(dice, [60, () => "ordinary"], [25, () => "tangled"], [15, () => "awkward"]);
  const main = createModule("main");
  const s = {
    below,
    next: () => ++names,
    typescript,
    extension: `${typescript ? "ts" : "js"}${jsx ? "x" : ""}`,
    kind,
    awkward: kind === "awkward",
    end: chance(dice, 65) ? ";" : "",
    src: typescript ? ".." : "../../src",
    module: main,
    modules: [main],
    depth: jsx ? 3 : 2 + below(2),
    async: !jsx && chance(dice, 50),
    locals: [],
    labels: [],
  };
  main.statements.push(`let count = 0${s.end}`);
  const body = jsx ? [call(s, "render", `<${component(s)} />`) + s.end] : statements(s, 3);
  main.statements.push(...body, logs(s, "count"));

  // The tsconfig includes only src.
  const folder = `${typescript ? "src" : "scripts"}/${name}`;
  const pathOf = (module) => `${folder}/${module.name}.${s.extension}`;
  const files = Object.fromEntries(s.modules.map((module) => [pathOf(module), printModule(s, module)]));
  return { name, folder, entry: pathOf(main), files, kind };
}

/**
 * The same seed gives the same programs. `retire` may have to refuse a "tangled" one, whose uses have effects in any
 * place, and an "awkward" one, which also has uses that it cannot be sure of.
 */
export function samplePrograms(seed, count) {
  return fc
    .sample(fc.noBias(fc.gen()), { seed, numRuns: count })
    .map((draw, index) => createProgram(`p${index}`, (limit) => draw(fc.nat, limit - 1)));
}
