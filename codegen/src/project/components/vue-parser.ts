import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Attribute, Element, Node } from "./markup.js";
import type { Reading } from "./module.js";
import { readVue } from "./vue.js";

interface VueNode {
  type: number;
  loc: { start: { offset: number }; end: { offset: number }; source: string };
  name?: string;
  tag?: string;
  props?: VueNode[];
  children?: VueNode[];
}

interface Block {
  type: string;
  loc: VueNode["loc"];
  attrs: Record<string, string | true>;
  ast?: VueNode;
}

type Descriptor = Record<"template" | "script" | "scriptSetup", Block | null> & { styles: Block[] };

interface VueCompiler {
  parse(text: string, options: object): { errors: unknown[]; descriptor: Descriptor };
}

const [ELEMENT, INTERPOLATION, DIRECTIVE] = [1, 5, 7];

/** Reads a component with the project's Vue 3. */
export function parseVue(path: string, text: string): Reading | undefined {
  const compiler = createRequire(resolve(path))("vue/compiler-sfc") as VueCompiler;
  const { errors, descriptor } = compiler.parse(text, { sourceMap: false });
  const { template, script, scriptSetup, styles } = descriptor;
  if (errors.length > 0) return undefined;

  const blocks = [template, script, scriptSetup, ...styles].filter((block) => !!block);
  blocks.sort((a, b) => a.loc.start.offset - b.loc.start.offset);
  return readVue(
    text,
    blocks.map((block) => elementOfBlock(text, block)),
    [],
  );
}

function elementOfBlock(text: string, { type: name, loc, attrs, ast }: Block): Element {
  const attributes = Object.entries(attrs).map(([name, value]): Attribute => {
    // Vue keeps no positions for these, but any place with the same text will do.
    const start = text.lastIndexOf(String(value), loc.start.offset);
    const span = value === true ? {} : { value: { start, end: start + value.length } };
    return { name, start: text.lastIndexOf(name, loc.start.offset), expressions: [], ...span };
  });
  return name === "template" && (attrs.lang || "html") === "html"
    ? { name, attributes, children: ast!.children!.flatMap(nodesOf) }
    : { name, attributes, children: [], content: { start: loc.start.offset, end: loc.end.offset } };
}

function nodesOf({ type, loc, tag = "", props = [], children = [] }: VueNode): Node[] {
  if (type === INTERPOLATION) return [{ parts: [{ start: loc.start.offset + 2, end: loc.end.offset - 2 }] }];
  if (type !== ELEMENT) return [];
  // Under v-pre, the parser has made plain attributes of the directives.
  const directives = props.filter((prop) => prop.type === DIRECTIVE || prop.name === "slot-scope");
  return [{ name: tag, attributes: directives.map(attributeOfProp), children: children.flatMap(nodesOf) }];
}

function attributeOfProp({ loc: { start, end, source } }: VueNode): Attribute {
  const [head, name = source, quote = ""] = /^([^\s=]+)\s*=\s*(["']?)/.exec(source) ?? [];
  const value = head && { value: { start: start.offset + head.length, end: end.offset - quote.length } };
  return { name, start: start.offset, expressions: [], ...value };
}
