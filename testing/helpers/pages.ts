import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

export const PACKAGES = readdirSync(join(ROOT, "packages"));
export const PAGES = [
  "README.md",
  "codegen/README.md",
  ...PACKAGES.map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const read = (page) => readFileSync(join(ROOT, page), "utf8");

/** The code of a page's fenced blocks, also of those inside lists. `languages` is a pattern. */
export const blocksOf = (page, languages) =>
  Array.from(
    read(page).matchAll(new RegExp(`^ *\`\`\`(?:${languages})\\n(.*?)^ *\`\`\``, "gms")),
    ([, code]) => code,
  );
