import { type CompiledSettings, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { slipFinder } from "../../support/slips.js";
import { noSuch } from "../../support/words.js";
import type { Compiler } from "../compiler.js";
import { type Call, NAMES } from "../uses/calls.js";
import { listBehind } from "../uses/invocations.js";
import { isLabel } from "../uses/labels.js";
import type { Uses } from "../uses/uses.js";
import { outermost } from "../uses/wrappers.js";
import type { Mistake } from "./mistake.js";
import { goalNames, NAMES_IN } from "./wrong-names.js";

type Noun = (typeof NAMES)[number];

/**
 * Names that are written away from their call and lose their type on the way, as in a list or a `let`.
 * Which of them reach the call is a guess, so only a slip counts, and only one that no experiment has.
 */
export function distantNames(ts: Compiler, uses: Uses, settings: CompiledSettings): Mistake[] {
  const { experiments } = settings;
  const all = Object.keys(experiments);
  const namesIn = (noun: Noun, among: string[]): string[] =>
    noun === "experiment" ? all : [...new Set(among.flatMap((name) => NAMES_IN[noun](experiments[name]!)))];
  const existing = new Map(
    NAMES.map((noun) => [noun, new Set(noun === "goal" ? goalNames(settings) : namesIn(noun, all))]),
  );

  function textsFor(call: Call, noun: Noun): ts.StringLiteralLike[] {
    const first = (call.experiment ?? call.goal)?.node;
    const list = first && listBehind(ts, first);
    const node = list ?? (!call[noun]?.values && call[noun]?.bare);
    if (!node || call.api[noun] === undefined) return [];
    return [...uses.trailOf({ node, checker: call.checker }, list ? [String(call.api[noun])] : [])]
      .filter(({ path }) => path.length === 0)
      .map((station) => station.node)
      .filter(ts.isStringLiteralLike);
  }

  return [...outermost(ts, uses.calls, uses), ...uses.unsure].flatMap((call) => {
    const named = call.experiment?.values ?? textsFor(call, "experiment").map(({ text }) => text);
    const among = call.experiment ? [...new Set(named)].filter((name) => own(experiments, name)) : all;
    return NAMES.flatMap((noun) =>
      textsFor(call, noun).flatMap((node) => {
        if (existing.get(noun)!.has(node.text)) return [];
        const valid = call.experiment ? namesIn(noun, among) : goalNames(settings);
        const meant = slipFinder(valid)(node.text);
        if (meant === undefined || (noun === "experiment" && isLabel(ts, call, node.text, meant))) return [];
        const owner = call.experiment && noun !== "experiment" && among.length === 1 ? among[0] : undefined;
        return { node, span: call.node, message: noSuch(noun, node.text, valid, owner) };
      }),
    );
  });
}
