import {
  braces,
  call,
  chance,
  declare,
  fresh,
  imported,
  lines,
  logs,
  oneOf,
  pick,
  tag,
  typed,
} from "./scope.js";
import { cohort, flag, name, someCohort } from "./uses.js";

// Shapes from everyday apps, in which a plain rewrite changes what is thrown or makes the compiler object.

/** Uses whose parts do nothing, so that they can stand anywhere. */
const plain = (s) => ({ ...s, depth: 0, leads: false, kind: "ordinary", awkward: false });

/** A goal whose value is read from input that may be bad, where a `catch` turns that into an answer. */
function rejectedInput(s) {
  const [id, report] = [fresh(s, "handle"), fresh(s, "report")];
  const type = "{ totals?: { gross: number }; lines: { price: number }[]; cart: { sum: number } }";
  const read = pick(s, [
    `order.totals${typed(s, "!")}.gross`,
    "order.lines[0].price",
    "order.lines[1].price",
  ]);
  const track = (value) => `${imported(s, "u")}.trackGoal(${name(s)}, "buy", { value: ${value} })${s.end}`;
  const inHelper = chance(s, 30);
  const use = inHelper
    ? `${report}(order)${s.end}`
    : oneOf(
        s,
        [3, () => track(read)],
        [1, () => track("order.cart.sum")],
        [1, () => lines(s, `const amount = ${read}${s.end}`, track("amount"))],
        [1, () => lines(s, `const { sum } = order.cart${s.end}`, track("sum"))],
        [1, () => `if (${read} > 0 && ${imported(s, "u")}.inCohort("map", "old")) return 302${s.end}`],
      );
  const attempt = braces(
    s,
    `const order = JSON.parse(body)${typed(s, ` as ${type}`)}${s.end}`,
    use,
    `return 200${s.end}`,
  );
  const bodies = [
    '{"totals":{"gross":1},"lines":[{"price":1}],"cart":{"sum":1}}',
    '{"lines":[]}',
    "null",
    "?",
  ];
  return lines(
    s,
    inHelper ? `const ${report} = (order${typed(s, `: ${type}`)}) => ${braces(s, track(read))}${s.end}` : [],
    `const ${id} = (body${typed(s, ": string")}) => ${braces(s, `try ${attempt} catch ${braces(s, `return 400${s.end}`)}`)}${s.end}`,
    logs(s, ...bodies.map((body) => `${id}('${body}')`)),
  );
}

function forcedCohort(s) {
  const id = fresh(s, "choose");
  const body = braces(
    s,
    `const chosen = query.preview ?? ${imported(s, "u")}.activate(${name(s)}) ?? "old"${s.end}`,
    `return chosen === ${someCohort(s)} ? ${tag(s)} : chosen${s.end}`,
  );
  return lines(
    s,
    `const ${id} = (query${typed(s, ": Partial<Record<string, string>>")}) => ${body}${s.end}`,
    logs(s, `${id}({})`, `${id}({ preview: "huge" })`),
  );
}

function filteredList(s) {
  const item = () => `${flag(plain(s))} && { id: ${tag(s)}, on: ${flag(plain(s))} }`;
  const test = pick(s, ["!!item", "item !== false", 'typeof item === "object"']);
  return logs(
    s,
    `[{ id: "first", on: true }, ${item()}, ${item()}].filter((item) => ${test}).map((item) => item.id + item.on)`,
  );
}

/** A value whose type has a member that only the losing side gives, and code that handles that member. */
function handledVariant(s) {
  const id = fresh(s, "view");
  const variant = (key) => `{ kind: "${key}"${typed(s, " as const")}, ${key}: ${tag(s)} }`;
  const view = declare(
    s,
    "variant",
    (one, t) => `const ${one} = () => (${flag(plain(t))} ? ${variant("grid")} : ${variant("list")})${s.end}`,
  );
  return lines(
    s,
    `const ${id} = ${view}()${s.end}`,
    logs(s, `${id}.kind === "grid" ? ${id}.grid : ${id}.list`),
  );
}

function assignedInBranch(s) {
  const id = fresh(s, "note");
  return lines(
    s,
    `let ${id}${typed(s, ": string | null")} = null${s.end}`,
    `if (${flag(plain(s))}) ${id} = ${call(s, "seen", tag(s))}${s.end}`,
    logs(s, `${id}?.length`),
  );
}

function comparedField(s) {
  const id = fresh(s, "Model");
  return lines(
    s,
    `class ${id} ${braces(s, `${typed(s, "readonly ")}cohort = ${cohort(plain(s))};`)}`,
    logs(s, `new ${id}().cohort === ${someCohort(s)}`),
  );
}

function routeTable(s) {
  const page = () => declare(s, "page", (id) => `const ${id} = () => ${tag(s)}${s.end}`);
  const routes = `[{ page: ${flag(plain(s))} ? ${page()} : ${page()} }, ...(${flag(plain(s))} ? [{ page: ${page()} }] : [])]`;
  return logs(s, `${routes}.map((route) => route.page())`);
}

export const idiom = (s) =>
  pick(s, [
    rejectedInput,
    rejectedInput,
    forcedCohort,
    filteredList,
    handledVariant,
    assignedInBranch,
    comparedField,
    routeTable,
  ])(s);
