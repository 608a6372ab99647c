import { extname } from "node:path";
import { parseAstro } from "./astro-parser.js";
import { scanAstro } from "./astro.js";
import { assemble, type ComponentCode, type Reading } from "./module.js";
import { parseSvelte } from "./svelte-parser.js";
import { scanSvelte } from "./svelte.js";
import { parseVue } from "./vue-parser.js";
import { scanVue } from "./vue.js";

export type { ComponentCode, Excerpt } from "./module.js";

interface Framework {
  /** Gives nothing, or throws, where the project has no parser or the parser does not know the syntax. */
  parse(path: string, text: string): Reading | undefined;
  scan(text: string): Reading;
}

const FRAMEWORKS: Record<string, Framework> = {
  ".vue": { parse: parseVue, scan: scanVue },
  ".svelte": { parse: parseSvelte, scan: scanSvelte },
  ".astro": { parse: parseAstro, scan: scanAstro },
};

export const isComponent = (path: string): boolean => extname(path) in FRAMEWORKS;

/** A component as one TypeScript module: its scripts, then the expressions of its template. */
export function codeOfComponent(path: string, text: string): ComponentCode {
  const framework = FRAMEWORKS[extname(path)];
  if (!framework) throw new Error(`${path} is not a Vue, Svelte or Astro component.`);
  let reading: Reading | undefined;
  try {
    reading = framework.parse(path, text);
  } catch {
    // The scanner reads on where a parser stops, and names what it cannot read either.
  }
  return assemble(text, reading ?? framework.scan(text));
}
