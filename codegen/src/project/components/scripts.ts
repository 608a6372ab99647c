import { attributeOf, type Element, valueOf } from "./markup.js";
import { type Code, edited, type Script, scope } from "./module.js";
import { type Span, tokensOf } from "./tokens.js";

const CODE_TYPE = /^(?:module|(?:text|application)\/(?:(?:java|ecma|type)script|babel|partytown)|ts)?$/i;
const CODE_LANGUAGE = /^(?:[jt]sx?|(?:java|type)script|babel)$/i;
const DATA_LANGUAGE = /^(?:json[5c]?|ya?ml|toml)$/i;
const NAMED_DECLARATION =
  /^(?:(?:abstract )?class|(?:async )?function(?: \*)?|interface) (?!extends |implements )[^\s({<*]/;

/** The code of a `<script>`, or nothing if it holds data. One that runs apart from the component keeps its names to itself. */
export function scriptOf(text: string, element: Element, { isApart = false } = {}): Script[] {
  const language = valueOf(text, element, "lang") || "js";
  const type = valueOf(text, element, "type") ?? "";
  if (!element.content || !CODE_TYPE.test(type) || DATA_LANGUAGE.test(language)) return [];
  if (!CODE_LANGUAGE.test(language)) {
    const message = `A script in "${language}" cannot be read, only one in JavaScript or TypeScript.`;
    return [{ code: [], fault: { offset: attributeOf(element, "lang")!.start, message } }];
  }
  const code = (isApart ? enclosed : withoutDefaultExport)(text, element.content);
  return [{ code, isJsx: /sx$/i.test(language) }];
}

/** The module's default export is the component, so a script's own becomes a plain value. */
export function withoutDefaultExport(text: string, script: Span): Code {
  const tokens = [...tokensOf(text, script)];
  let inExportList = false;
  const edits = tokens.flatMap((token, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token.text === "{" || token.text === "}")
      inExportList = token.text === "{" && before?.text === "export";
    if (token.text !== "default") return [];
    if (before?.text === "export") {
      const words = tokens.slice(index + 1, index + 6).map((next) => next.text);
      const code = NAMED_DECLARATION.test(words.join(" ")) ? "" : "const __default =";
      return [{ start: before.start, end: token.end, code }];
    }
    if (!inExportList || after?.text === "as") return [];
    return [{ ...token, code: before?.text === "as" ? "__default" : "default as __default" }];
  });
  return edited(script, edits);
}

/** A script in a scope of its own, but for its imports and exports, which must stand at the top level. */
function enclosed(text: string, script: Span): Code {
  const tokens = [...tokensOf(text, script)];
  const imports: Span[] = [];
  for (const [index, { text: word, start, depth }] of tokens.entries()) {
    if (depth !== 0 || tokens[index - 1]?.text === ".") continue;
    if (word === "export") return withoutDefaultExport(text, script);
    if (word !== "import" || /^[(.]$/.test(tokens[index + 1]?.text ?? "")) continue;
    const source = tokens.findIndex(
      (token, at) => at > index && token.depth === 0 && /^["']/.test(token.text),
    );
    const hasAttributes = /^(?:with|assert)$/.test(tokens[source + 1]?.text ?? "");
    const last = hasAttributes ? tokens.slice(source).find((token) => token.text === "}") : tokens[source];
    if (last) imports.push({ start, end: last.end });
  }
  const rest = edited(
    script,
    imports.map((span) => ({ ...span, code: ";" })),
  );
  return [imports.map((span) => [span, ";\n"]), scope("", rest)];
}
