import { createRequire } from "node:module";
import { resolve } from "node:path";
import { type Element, scanMarkup } from "./markup.js";
import { type Code, type Reading, scope, statement } from "./module.js";
import { scriptOf } from "./scripts.js";
import { declaration, hasPug, variableOfLet } from "./svelte.js";
import type { Span } from "./tokens.js";

/** The tree that Svelte 4 and 5 both give. */
interface SvelteNode extends Span, Partial<Record<"else" | "pending" | "then" | "catch", SvelteNode>> {
  type: string;
  name?: string;
  expression?: Span | null;
  tag?: Span | string;
  attributes?: SvelteNode[];
  children?: SvelteNode[];
  value?: SvelteNode[] | Span | true | null;
  error?: Span | null;
  context?: Span | null;
  index?: string;
  key?: Span | null;
  parameters?: Span[];
  identifiers?: Span[];
}

interface SvelteCompiler {
  parse(text: string): { html: SvelteNode; instance?: Span; module?: Span };
}

/** Reads a component with the project's Svelte. */
export function parseSvelte(path: string, text: string): Reading | undefined {
  if (hasPug(text)) return undefined;
  const compiler = createRequire(resolve(path))("svelte/compiler") as SvelteCompiler;
  const { html, instance, module } = compiler.parse(text);
  const scripts = [module, instance].flatMap((script) => (script ? scriptAt(script, false) : []));
  return { template: codeOf(html), scripts, faults: [] };

  function scriptAt({ start, end }: Span, isApart: boolean): Reading["scripts"] {
    const [element] = scanMarkup(text.slice(0, end), "svelte", start).nodes;
    return scriptOf(text, element as Element, { isApart });
  }

  function codeOf(node: SvelteNode | undefined): Code {
    if (!node) return [];
    const { type, start, end, expression, attributes = [], parameters = [] } = node;
    if (type === "Element" && node.name === "script") scripts.push(...scriptAt(node, true));
    const own = [expression, node.tag, ...(node.identifiers ?? [])].map((span) =>
      span && typeof span === "object" ? statement(span) : [],
    );
    const children = (node.children ?? []).map(codeOf);

    switch (type) {
      case "ConstTag":
        return declaration("", { start: text.indexOf("const", start), end: end - 1 });
      case "DeclarationTag":
        return declaration("", { start: start + 1, end: end - 1 });
      case "IfBlock":
      case "KeyBlock":
        return [own, scope("", children), scope("", codeOf(node.else))];
      case "EachBlock": {
        const variables = [node.context ? [node.context, ","] : [], node.index ?? ""];
        const key = node.key ? statement(node.key) : [];
        return [own, scope(variables, [key, children]), scope("", codeOf(node.else))];
      }
      case "AwaitBlock":
        return [
          own,
          scope("", codeOf(node.pending)),
          scope((node.value as Span | null) ?? "", codeOf(node.then)),
          scope(node.error ?? "", codeOf(node.catch)),
        ];
      case "SnippetBlock":
        return scope(
          parameters[0] ? { start: parameters[0].start, end: parameters.at(-1)!.end } : "",
          children,
        );
      case "Let":
        return [];
      default: {
        const values = [...attributes, ...(Array.isArray(node.value) ? node.value : [])].map(codeOf);
        const variables = attributes
          .filter((attribute) => attribute.type === "Let")
          .map((attribute) => [attribute.expression ?? variableOfLet(attribute.name!), ","]);
        return [own, values, variables.length > 0 ? scope(variables, children) : children];
      }
    }
  }
}
