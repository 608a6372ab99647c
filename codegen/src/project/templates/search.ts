import { type ApiFunction, apiFunction, METHOD_NAMES } from "../api.js";

// Template languages differ in everything but how a call looks, so one search by pattern serves them all.

/** An argument, or a side of a comparison. */
export interface Operand {
  offset: number;
  /** Missing unless it is written as plain text in quotes. */
  text?: string;
}

export interface FoundCall {
  api: ApiFunction;
  offset: number;
  end: number;
  /** The name before the last dot: `expt` in `req.expt.track(…)`. Empty for a plain function. */
  receiver: string;
  given: (Operand | undefined)[];
  /** The name that the answer is given, as in `@let size = user.activate(…)`. */
  storedAs: string | undefined;
}

export interface FoundComparison extends Required<Operand> {
  /** The last name of what is compared: `size` in `map.size() === "big"`. For a call of expt, that call. */
  subject: string | FoundCall;
  /** It is a `case`, and the nearest `switch` above it is only likely to be its own. */
  isCase: boolean;
}

/** How far before and after a function's name its call is looked for. */
const REACH = 500;

const NAME = new RegExp(`(?<![\\w$-])(?:${METHOD_NAMES.join("|")})(?![\\w$-])`, "g");
const QUOTE = String.raw`\\?["'\`]|&quot;|&apos;|&#39;`;
const TEXT = String.raw`(?<quote>${QUOTE})(?<text>(?:(?!\k<quote>|\$\{).){0,200})\k<quote>`;
const WHOLE_TEXT = new RegExp(`^${TEXT}$`);
const ARGUMENT_PART = new RegExp(`${TEXT}|[()[\\]{},]`, "g");
const HELPER_ARGUMENT = new RegExp(String.raw`\s+(${TEXT}|[\w.@]+)`, "gy");

export const mayHaveCall = (text: string): boolean => text.search(NAME) >= 0;

function operandAt(written: string, offset: number): Operand {
  const text = WHOLE_TEXT.exec(written.trim())?.groups!.text;
  return {
    offset: offset + written.length - written.trimStart().length,
    ...(text !== undefined && { text }),
  };
}

interface Arguments {
  given: Operand[];
  end: number;
}

/** The arguments from just after an opening parenthesis. */
function listedArguments(code: string, start: number): Arguments {
  const given: Operand[] = [];
  let [depth, from] = [0, start];
  for (const { 0: part, index } of code.slice(start, start + REACH).matchAll(ARGUMENT_PART)) {
    if (/^[([{]$/.test(part)) depth++;
    else if (/^[)\]}]$/.test(part)) depth--;
    if (depth > 0 || (depth === 0 && part !== ",")) continue;
    given.push(operandAt(code.slice(from, start + index), from));
    from = start + index + 1;
    if (depth < 0) break;
  }
  return { given, end: from };
}

/** The arguments of a helper of Handlebars, as in `(inCohort "map" "big")`. */
function spacedArguments(code: string, start: number): Arguments {
  const parts = [...code.slice(start, start + REACH).matchAll(HELPER_ARGUMENT)];
  return {
    given: parts.map(({ 0: written, index }) => operandAt(written, start + index)),
    end: start + parts.reduce((length, [written]) => length + written.length, 0),
  };
}

/** The `name` and `cohort` of the object that `matches` takes. */
const pairIn = (code: string, start: number, end: number): (Operand | undefined)[] =>
  ["name", "cohort"].map((key) => {
    const found = new RegExp(String.raw`(\b${key}["']?\s*:)([^,}]*)`).exec(code.slice(start, end));
    return found ? operandAt(found[2]!, start + found.index + found[1]!.length) : undefined;
  });

/** Of a user object's function and the client's of the same name, the client's takes the user's id as well. */
function likelier(name: string, given: readonly Operand[]): ApiFunction | undefined {
  const [user, client] = [apiFunction("user", name), apiFunction("client", name)];
  if (!user || !client) return user ?? client ?? apiFunction("bindings", name);
  return given[client.goal ?? client.variable ?? -1]?.text === undefined ? user : client;
}

/** `<Variation experiment="map">`, as MDX has it. */
function variationAt(code: string, offset: number): FoundCall[] {
  const [whole, written = ""] =
    /^[^>]*?\sexperiment=\{?("[^"]*"|'[^']*'|[^\s}>]+)/.exec(code.slice(offset, offset + REACH)) ?? [];
  if (!whole) return [];
  const end = offset + whole.length;
  const api = { ...apiFunction("bindings", "Variation")!, experiment: 0 };
  return [
    {
      api,
      offset,
      end,
      receiver: "",
      given: [operandAt(written, end - written.length)],
      storedAs: undefined,
    },
  ];
}

/** Everything that looks like a call of one of expt's functions, whoever's it is. */
export function callsIn(code: string): FoundCall[] {
  return [...code.matchAll(NAME)].flatMap(({ 0: name, index: offset }): FoundCall[] => {
    const [start, before] = [offset + name.length, code.slice(Math.max(0, offset - 100), offset)];
    if (name === "Variation") return /<\s*$/.test(before) ? variationAt(code, offset) : [];
    const opening = /^\s*(?:\?\.)?\(/.exec(code.slice(start, start + 20))?.[0];
    if (!opening && !/(\{\{[#~]?|\()\s*[\w.]*$/.test(before)) return [];
    const { given, end } = opening
      ? listedArguments(code, start + opening.length)
      : spacedArguments(code, start);
    const api = likelier(name, given);
    // Other SDKs have an `activate` too, but theirs also takes the user.
    if (!api || given.length === 0 || (name === "activate" && given.length > 1)) return [];
    const isPair = name === "matches";
    return [
      {
        api: isPair ? { ...api, experiment: 0, cohort: 1 } : api,
        offset,
        end,
        receiver: /([\w$]+)(?:\(\))?\s*[?!]?\.\s*$/.exec(before)?.[1] ?? "",
        given: isPair ? pairIn(code, start, end) : given,
        storedAs:
          /([\w$]+)\s*=\s*[\w$.?!]*$/.exec(before)?.[1] ??
          /^\s*;?\s*as\s+([\w$]+)/.exec(code.slice(end, end + 100))?.[1],
      },
    ];
  });
}

const EQUALS = String.raw`\s*[!=]==?\s*`;
const COMPARED_TEXT = new RegExp(String.raw`[!=]==?\s*(?=${TEXT})`, "g");
const TEXT_FIRST = new RegExp(
  String.raw`(?<quote>["'])(?<text>[^"'\n]{1,200})\k<quote>${EQUALS}(?<path>[\w$.?!]+)`,
  "g",
);
const SWITCH = String.raw`(?:@switch\s*\(|\[ngSwitch\]=["']|^[ \t]*case )(?<path>[\w$.?!]+)`;
const CASE = String.raw`(?:@case\s*\(\s*|ngSwitchCase=["']|^[ \t]*when )(?=${TEXT})`;
const SWITCH_OR_CASE = new RegExp(`${SWITCH}|${CASE}`, "gm");

/** Where a name, or the answer of one of these calls, is compared with text. */
export function comparisonsIn(code: string, calls: readonly FoundCall[]): FoundComparison[] {
  const byEnd = new Map(calls.map((call) => [call.end, call]));
  const byName = new Map(calls.map((call) => [call.offset + call.api.name.length, call]));
  const lastName = (path: string): string => /([\w$]+)(?:\(\)|\.value)?$/.exec(path)?.[1] ?? "";
  const subjectOf = ({ 0: whole, index, groups }: RegExpExecArray): FoundComparison["subject"] =>
    byName.get(index + whole.length) ?? lastName(groups!.path!);

  const found: FoundComparison[] = [];
  for (const { 0: operator, index, groups } of code.matchAll(COMPARED_TEXT)) {
    const from = Math.max(0, index - 100);
    const before = code.slice(from, index).trimEnd();
    const subject = byEnd.get(from + before.length) ?? lastName(before);
    found.push({ subject, text: groups!.text!, offset: index + operator.length, isCase: false });
  }
  for (const match of code.matchAll(TEXT_FIRST))
    found.push({ subject: subjectOf(match), text: match.groups!.text!, offset: match.index, isCase: false });

  let subject: FoundComparison["subject"] = "";
  for (const match of code.matchAll(SWITCH_OR_CASE)) {
    const { text } = match.groups!;
    if (text === undefined) subject = subjectOf(match);
    else found.push({ subject, text, offset: match.index + match[0].length, isCase: true });
  }
  return found;
}
