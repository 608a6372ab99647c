import { type Element, type Node, scanMarkup } from "./markup.js";
import { CLOSE_SCOPE, type Code, openScope, type Reading, type Script, scope, statement } from "./module.js";
import { scriptOf } from "./scripts.js";
import { hasCode, type Span, type Token, tokensOf } from "./tokens.js";

const KEYWORD = /^\s*(:else\s+if\b|[#:@/]\w+|\.\.\.|(?=(?:const|let)\s))/;
const PUG_BLOCK = /^([ \t]*\+(if|elseif|each|await|key|html|const|render)\((["'`]))(.*)\3\)/gm;

export const hasPug = (text: string): boolean => /<template\s[^>]*lang=["']?pug/.test(text);

export function scanSvelte(text: string): Reading {
  const { nodes, faults } = scanMarkup(text, "svelte");
  const scripts: Script[] = [];
  /** Where each block that is open began. */
  const blocks: number[] = [];
  const template = nodes.map((node) => codeOfNode(node, true));
  // Pug's expressions have braces like any others, but its blocks are mixins that take a string.
  for (const { 1: head = "", 2: name, 4: code = "", index } of hasPug(text) ? text.matchAll(PUG_BLOCK) : []) {
    const start = index + head.length;
    template.push(codeOfBlock(`#${name}`, { start, end: start + code.length }), CLOSE_SCOPE);
  }
  if (faults.length === 0 && blocks[0] !== undefined)
    faults.push({ offset: blocks[0], message: "This block is never closed." });
  return { scripts, template: [template, blocks.map(() => CLOSE_SCOPE)], faults };

  function codeOfNode(node: Node, isTop = false): Code {
    if ("parts" in node) return node.parts.map((part) => codeOfTag(part as Span));
    if (node.name === "script") scripts.push(...scriptOf(text, node, { isApart: !isTop }));
    return codeOfElement(node);
  }

  function codeOfElement({ attributes, children }: Element): Code {
    const variables: Code[] = [];
    const values = attributes.map(({ name, expressions }) => {
      if (!name.startsWith("let:")) return expressions.map((expression) => codeOfNode(expression));
      variables.push([(expressions[0]?.parts[0] as Span | undefined) ?? variableOfLet(name.slice(4)), ","]);
      return [];
    });
    const content = children.map((child) => codeOfNode(child));
    return [values, variables.length > 0 ? scope(variables, content) : content];
  }

  function codeOfTag(tag: Span): Code {
    const [head = "", keyword] = KEYWORD.exec(text.slice(tag.start, tag.end)) ?? [];
    const rest = { start: tag.start + head.length, end: tag.end };
    if (keyword === "") return declaration("", rest);
    if (keyword === "@const") return declaration("const ", rest);
    if (keyword?.startsWith("#")) {
      blocks.push(tag.start - 1);
      return codeOfBlock(keyword, rest);
    }
    if (!keyword || !/^[:/]/.test(keyword)) return expression(rest);
    if (blocks.length === 0) {
      faults.push({ offset: tag.start - 1, message: `This {${keyword}} belongs to no block.` });
      return [];
    }
    if (keyword.startsWith(":else")) return [CLOSE_SCOPE, expression(rest), openScope("")];
    if (keyword.startsWith(":")) return [CLOSE_SCOPE, openScope(rest)];
    blocks.pop();
    return CLOSE_SCOPE;
  }

  function codeOfBlock(keyword: string, { start, end }: Span): Code {
    const outer = [...tokensOf(text, { start, end })].filter(({ depth }) => depth === 0);
    const find = (...words: string[]): Token | undefined =>
      outer.findLast(
        (token, index) => index > 0 && words.includes(token.text) && outer[index - 1]!.text !== ".",
      );

    if (keyword === "#snippet")
      return openScope({ start: find("(")?.end ?? end, end: find(")")?.start ?? end });
    const divider =
      keyword === "#each"
        ? (find("as") ?? find(","))
        : keyword === "#await"
          ? find("then", "catch")
          : undefined;
    if (!divider) return [expression({ start, end }), openScope("")];
    const bracket = find("(");
    const key = keyword === "#each" && bracket && bracket.start > divider.start ? bracket.start : end;
    return [
      expression({ start, end: divider.start }),
      openScope({ start: divider.end, end: key }),
      expression({ start: key, end }),
    ];
  }

  function expression(span: Span): Code {
    return hasCode(text, span) ? statement(span) : [];
  }
}

export const declaration = (keyword: string, rest: Span): Code => [";", keyword, rest, "\n;\n"];

/** A slot's prop may have a name that no variable can have. */
export const variableOfLet = (name: string): string => name.replace(/[^\p{ID_Continue}$]/gu, "_");
