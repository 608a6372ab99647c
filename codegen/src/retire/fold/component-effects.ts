import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { descendants, isInList } from "../../project/syntax.js";
import type { Component } from "../../project/texts.js";
import { type Edit, locate } from "../print/components.js";
import { couldContinue, lineEndOf, readsAsBlock } from "../print/text.js";
import type { Reading } from "./context.js";
import { type Host, hostFor } from "./order.js";

/** Makes statements of the parts of a call that must still run, such as `useExpt()` in `useExpt().activate(…)`. */
export interface EffectMover {
  /** Moves all of these ahead of their statement, or none. Tells which. */
  move(effects: readonly ts.Node[]): boolean;
  /** The edits that write what was moved. `removed` holds the statements of which nothing else is left. */
  edits(removed: ReadonlySet<ts.Node>): Edit[];
}

export function effectMover(reading: Reading, component: Component): EffectMover {
  const { ts, answers } = reading;
  const moved = new Set<ts.Node>();
  const byHost = new Map<Host, ts.Node[]>();
  const placeOf = (host: Host): ReturnType<typeof locate> =>
    locate(component, ts.isArrowFunction(host) ? host.body : host);

  /** Svelte runs `$: …` and `$derived(…)` again when what they read changes, so nothing may leave them. */
  const isReactive = (node: ts.Node): boolean =>
    ts.isLabeledStatement(node) || (ts.isCallExpression(node) && node.expression.getText().startsWith("$"));

  function safeHostFor(effect: ts.Node, earlier: ReadonlySet<ts.Node>): Host | undefined {
    const host = hostFor(reading, effect, earlier);
    if (!host || placeOf(host)?.kind !== "script" || !(ts.isArrowFunction(host) || isInList(host)))
      return undefined;
    const code = effect.getText();
    const isStuck =
      couldContinue(code) ||
      readsAsBlock(code) ||
      ts.findAncestor(effect, (outer) => (outer === host.parent ? "quit" : isReactive(outer))) ||
      descendants(effect, (node): node is ts.Node => !!answers.valueAt(node)).length > 0;
    return isStuck ? undefined : host;
  }

  function editsFor(host: Host, effects: readonly ts.Node[], isRemoved: boolean): Edit[] {
    const { start, end } = placeOf(host)!;
    if (ts.isArrowFunction(host)) {
      const statements = effects.map((effect) => `${effect.getText()}; `).join("");
      return [
        { start, end: start, code: `{ ${statements}return ` },
        { start: end, end, code: "; }" },
      ];
    }
    const indent = /(?<=\n)[ \t]*$/.exec(component.text.slice(0, start))?.[0];
    const ending = indent === undefined || host.getText().endsWith(";") ? ";" : "";
    const gap = indent === undefined ? " " : lineEndOf(component.text) + indent;
    const code = effects.map((effect) => effect.getText() + ending).join(gap);
    if (isRemoved) return [{ start, end, code }];
    return [{ start, end: start, code: code + (couldContinue(host.getText()) && !ending ? ";" : "") + gap }];
  }

  return {
    move(effects) {
      const hosts = effects.map((effect, at) =>
        safeHostFor(effect, new Set([...moved, ...effects.slice(0, at)])),
      );
      if (hosts.includes(undefined)) return false;
      effects.forEach((effect, at) => {
        moved.add(effect);
        entryOf(byHost, hosts[at]!, (): ts.Node[] => []).push(effect);
      });
      return true;
    },
    edits: (removed) => [...byHost].flatMap(([host, effects]) => editsFor(host, effects, removed.has(host))),
  };
}
