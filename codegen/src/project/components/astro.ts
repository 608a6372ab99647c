import { type Expression, type Fault, type Node, scanMarkup } from "./markup.js";
import { type Code, type Reading, type Script, statement } from "./module.js";
import { scriptOf, withoutDefaultExport } from "./scripts.js";
import { hasCode, type Span, tokensOf } from "./tokens.js";

export function scanAstro(text: string): Reading {
  const start = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/.exec(text)?.[0].length;
  if (start === undefined) return readAstro(text, undefined, scanMarkup(text, "astro"));
  for (const token of tokensOf(text, { start, end: text.length }))
    if (token.text === "---")
      return readAstro(text, { start, end: token.start }, scanMarkup(text, "astro", token.end));
  const faults = [{ offset: start - 3, message: "This frontmatter is never closed." }];
  return { scripts: [], template: [], faults };
}

export function readAstro(
  text: string,
  frontmatter: Span | undefined,
  { nodes, faults }: { nodes: Node[]; faults: Fault[] },
): Reading {
  const scripts: Script[] = frontmatter ? [{ code: withoutDefaultExport(text, frontmatter) }] : [];
  return { template: nodes.flatMap(expressionsOf).map(statement), scripts, faults };

  function expressionsOf(node: Node): Code[] {
    if ("parts" in node) return codeOfExpression(node);
    if (node.name === "script") scripts.push(...scriptOf(text, node, { isApart: true }));
    return [...node.attributes.flatMap(({ expressions }) => expressions), ...node.children].flatMap(
      expressionsOf,
    );
  }

  /** Markup becomes an array of its own expressions, so they stay in the scope of the code around it. */
  function codeOfExpression(expression: Expression): Code[] {
    const parts = expression.parts.filter((part) => "name" in part || hasCode(text, part));
    const isMarkup = (index: number): boolean => "name" in (parts[index] ?? {});
    const code = parts.map((part, index): Code => {
      if ("name" in part) {
        const items = expressionsOf(part).map((item) => ["(", item, "\n),"]);
        return [isMarkup(index - 1) ? "" : "[", items, isMarkup(index + 1) ? "" : "]"];
      }
      const [first] = tokensOf(text, part);
      return index === 0 && first?.text === "..." ? { start: first.end, end: part.end } : part;
    });
    return code.length > 0 ? [code] : [];
  }
}
