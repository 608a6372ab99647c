import { type Attribute, attributeOf, type Element, type Fault, type Node, scanMarkup } from "./markup.js";
import { type Code, edited, type Reading, scope, statement } from "./module.js";
import { scanPug } from "./pug.js";
import { scriptOf } from "./scripts.js";
import { hasCode, type Span, tokensOf } from "./tokens.js";

const DIRECTIVE = /^(?:v-|[:@#.])/;
const SLOT = /^(?:#|v-slot\b|slot-scope$)/;
const CONDITION = /^v-(?:else-)?if$/;
const HANDLER = /^(?:@|v-on:)/;
const LOOP = /^(\s*\(?)([^]*?)\)?\s+(?:in|of)\s+(?=\S)/;
const ENTITY = /&(?:(quot|apos|amp|lt|gt|nbsp)|#(\d{1,6})|#[xX]([\da-fA-F]{1,5}));/g;
const CHARACTERS: Record<string, string> = { quot: '"', apos: "'", amp: "&", lt: "<", gt: ">", nbsp: " " };

export function scanVue(text: string): Reading {
  const { nodes, faults } = scanMarkup(text, "vue");
  return readVue(text, nodes as Element[], faults);
}

/** Reads the blocks of a single-file component. */
export function readVue(text: string, blocks: Element[], faults: Fault[]): Reading {
  const named = (name: string): Element[] => blocks.filter((block) => block.name === name);
  const escapes: (Span & { code: string })[] = [];
  const nodes = named("template").flatMap(({ content, children }) =>
    content ? scanPug(text, content, escapes) : children,
  );
  return {
    scripts: named("script").flatMap((block) => scriptOf(text, block)),
    template: [
      nodes.map(codeOfNode),
      named("style").map(({ content }) => (content ? codeOfStyle(content) : [])),
    ],
    faults,
  };

  function codeOfNode(node: Node): Code {
    if ("parts" in node) return node.parts.map((part) => expression(part as Span));
    if (attributeOf(node, "v-pre")) return [];
    const { attributes } = node;
    const loop = attributeOf(node, "v-for");
    const slot = attributes.find(({ name }) => SLOT.test(name));
    const conditions = attributes.filter(({ name }) => CONDITION.test(name));
    const others = attributes.filter((each) => each !== loop && !conditions.includes(each));

    const children = node.children.map(codeOfNode);
    const content = [
      others.map(codeOfAttribute),
      slot?.value ? scope(decoded(slot.value), children) : children,
    ];
    // A condition cannot see the variables of a loop on the same element.
    return [conditions.map(codeOfAttribute), loop?.value ? codeOfLoop(loop.value, content) : content];
  }

  function codeOfAttribute({ name, start, value }: Attribute): Code {
    if (!DIRECTIVE.test(name)) return [];
    const bracket = /^(?:v-[\w-]+:|[:@#.])\[/.exec(name)?.[0];
    const argument = bracket
      ? expression({ start: start + bracket.length, end: start + name.lastIndexOf("]") })
      : [];
    if (!value || SLOT.test(name)) return argument;
    const isStatements =
      HANDLER.test(name) &&
      !/^\s*(?:(?:async\s+)?function\b|\{[^;]*$)/.test(text.slice(value.start, value.end));
    return [argument, isStatements ? scope("$event", decoded(value)) : expression(value)];
  }

  function codeOfLoop({ start, end }: Span, content: Code): Code {
    const [head, opening = "", names = ""] = LOOP.exec(text.slice(start, end)) ?? [];
    if (!head) {
      faults.push({ offset: start, message: 'This v-for is not of the form "item in items".' });
      return content;
    }
    const variables = decoded({ start: start + opening.length, end: start + opening.length + names.length });
    const skipsOne = /(?:^|,)\s*,/.test(names);
    return [
      expression({ start: start + head.length, end }),
      scope(skipsOne ? ["[", variables, "]"] : variables, content),
    ];
  }

  function codeOfStyle(style: Span): Code {
    const matches = text
      .slice(style.start, style.end)
      .matchAll(/\/\*[^]*?\*\/|(?<![:(])\/\/.*|(v-bind\s*\()/g);
    return [...matches].map(({ 1: call, index }) => {
      if (!call) return [];
      const start = style.start + index + call.length;
      const tokens = [];
      for (const token of tokensOf(text, { start, end: style.end })) {
        if (token.depth >= 0) tokens.push(token);
        else if (tokens.length !== 1 || !/^["']/.test(tokens[0]!.text))
          return expression({ start, end: token.start });
        else return expression({ start: tokens[0]!.start + 1, end: tokens[0]!.end - 1 });
      }
      faults.push({ offset: start - call.length, message: "This v-bind() is never closed." });
      return [];
    });
  }

  function expression(span: Span): Code {
    return hasCode(text, span) ? statement(decoded(span)) : [];
  }

  function decoded(span: Span): Code {
    const entities = [...text.slice(span.start, span.end).matchAll(ENTITY)].map(
      ({ 0: entity, 1: name, 2: decimal, 3: hex, index }) => ({
        start: span.start + index,
        end: span.start + index + entity.length,
        code: name ? CHARACTERS[name]! : String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
      }),
    );
    const inside = escapes.filter(({ start, end }) => start >= span.start && end <= span.end);
    return edited(
      span,
      [...entities, ...inside].sort((a, b) => a.start - b.start),
    );
  }
}
