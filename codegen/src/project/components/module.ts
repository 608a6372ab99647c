import type { Fault } from "./markup.js";
import type { Span } from "./tokens.js";

/** A stretch of the component, copied verbatim: text.slice(start, end) stands at `at` in the code. */
export interface Excerpt {
  start: number;
  end: number;
  at: number;
  kind: "script" | "template";
}

export interface ComponentCode {
  code: string;
  isJsx: boolean;
  excerpts: Excerpt[];
  faults: { offset: number; message: string }[];
}

/** Text of our own, stretches of the component, and lists of both. */
export type Code = string | Span | Code[];

export interface Script {
  code: Code;
  isJsx?: boolean;
  fault?: Fault;
}

export interface Reading {
  scripts: Script[];
  template: Code;
  faults: Fault[];
}

const ENDING = `
declare function __scope(content: (...variables: any[]) => unknown): void;
declare const __component: any;
type __component = any;
export default __component;
`;

// The line breaks end any comment that the component's code ends with.
export const statement = (expression: Code): Code => [";(", expression, "\n);\n"];
export const openScope = (variables: Code): Code => [";__scope(async (", variables, "\n) => {\n"];
export const CLOSE_SCOPE = "\n});\n";

/** Content in which the variables, written as parameters, are `any` and hide the script's. */
export const scope = (variables: Code, content: Code): Code => [openScope(variables), content, CLOSE_SCOPE];

export function assemble(text: string, { scripts, template, faults }: Reading): ComponentCode {
  let code = "";
  const excerpts: Excerpt[] = [];
  function write(part: Code, kind: Excerpt["kind"]): void {
    if (typeof part === "string") code += part;
    else if (Array.isArray(part)) for (const each of part) write(each, kind);
    else if (part.end > part.start) {
      excerpts.push({ start: part.start, end: part.end, at: code.length, kind });
      code += text.slice(part.start, part.end);
    }
  }
  for (const script of scripts) write([script.code, "\n;\n"], "script");
  write([template, ENDING], "template");
  return {
    code,
    isJsx: scripts.some((script) => script.isJsx),
    excerpts,
    faults: [...scripts.flatMap((script) => script.fault ?? []), ...faults],
  };
}

/** A stretch with some parts of it, given in order, replaced. */
export function edited({ start, end }: Span, edits: (Span & { code: Code })[]): Code {
  return [
    edits.map((edit, index) => [{ start: edits[index - 1]?.end ?? start, end: edit.start }, edit.code]),
    { start: edits.at(-1)?.end ?? start, end },
  ];
}
