import { createRequire } from "node:module";
import { resolve } from "node:path";
import { readAstro } from "./astro.js";
import type { Attribute, Expression, Node } from "./markup.js";
import type { Reading } from "./module.js";
import { matchAt, type Span } from "./tokens.js";

interface AstroNode {
  type: string;
  kind?: string;
  name?: string;
  value?: string;
  attributes?: AstroNode[];
  children?: AstroNode[];
  position?: { start: { offset: number } };
}

interface AstroCompiler {
  parse(text: string, options: object): { ast: AstroNode; diagnostics: { severity: number }[] };
}

/** The parser forgives what is never closed, but then does not find this element after the text. */
const LAST = "expt-last";
const ERROR = 1;

function loadCompiler(path: string): AstroCompiler {
  const require = createRequire(resolve(path));
  try {
    // Under pnpm, only Astro itself can reach its compiler.
    return createRequire(require.resolve("astro/package.json"))("@astrojs/compiler/sync") as AstroCompiler;
  } catch {
    return require("@astrojs/compiler/sync") as AstroCompiler;
  }
}

/** Reads a component with the project's Astro. */
export function parseAstro(path: string, text: string): Reading | undefined {
  // The parser counts bytes, which in ASCII are characters.
  const ascii = text.replace(/[\u0080-\uffff]/g, (character) => (/\s/.test(character) ? " " : "_"));
  const { ast, diagnostics } = loadCompiler(path).parse(`${ascii}\n<${LAST}></${LAST}>`, { position: true });
  if (diagnostics.some(({ severity }) => severity === ERROR) || !reachesEnd(ast)) return undefined;

  let cursor = 0;
  const head = ast.children!.find(({ type }) => type === "frontmatter");
  const frontmatter = head && locate(head, head.value!);
  return readAstro(text, frontmatter, { nodes: ast.children!.flatMap(nodesOf), faults: [] });

  /** Positions are only near the truth, and the parser may move or repeat an element as a browser would. */
  function locate({ position }: AstroNode, value: string): Span {
    const start = ascii.indexOf(value, Math.max(cursor, position?.start.offset ?? 0));
    if (start < 0) throw new Error("The parser's tree does not follow the text.");
    return { start, end: (cursor = start + value.length) };
  }

  function nodesOf(node: AstroNode): Node[] {
    const { type, name = "", children = [] } = node;
    if (type === "expression") return [expressionOf(children)];
    if (!node.attributes) return [];
    const attributes = node.attributes.map(attributeOfNode);
    if (name !== "script" || !children[0]) return [{ name, attributes, children: children.flatMap(nodesOf) }];
    return [{ name, attributes, children: [], content: locate(children[0], children[0].value!) }];
  }

  function expressionOf(children: AstroNode[]): Expression {
    const parts = children.map((child) =>
      child.type === "text"
        ? locate(child, child.value!)
        : { name: "", attributes: [], children: nodesOf(child) },
    );
    // The parser lets an end tag close an expression.
    if (children.at(-1)?.type === "text" && !matchAt(/\s*\}/y, text, cursor))
      throw new Error("An expression is never closed.");
    return { parts };
  }

  function attributeOfNode(node: AstroNode): Attribute {
    const { kind, name = "", value = "" } = node;
    const span = locate(node, name);
    const attribute = { name, start: span.start, expressions: [] };
    if (kind === "empty") return attribute;
    if (kind === "quoted")
      return name === "type" || name === "lang" ? { ...attribute, value: locate(node, value) } : attribute;
    if (kind === "spread" || kind === "shorthand") return { ...attribute, expressions: [{ parts: [span] }] };
    const code = locate(node, kind === "template-literal" ? `\`${value}\`` : value);
    if (/<\/|\/>/.test(value)) throw new Error("The parser does not read markup in an attribute.");
    return { ...attribute, expressions: [{ parts: [code] }] };
  }
}

const reachesEnd = ({ type, name, children = [] }: AstroNode): boolean =>
  name === LAST || (type !== "expression" && children.some(reachesEnd));
