import { statSync } from "node:fs";
import type { ts } from "ts-morph";
import type { Place } from "../../support/problems.js";
import type { Project } from "../programs.js";
import { calledName, descendants, keyOf, wrapped } from "../syntax.js";
import { pathOf, placeAt, placeIn } from "../texts.js";
import { isInert, isSource } from "../workspace/paths.js";
import { readText } from "../workspace/workspace.js";
import { codeInMarkdown, codeInMarkup, codeInPug } from "./prose.js";

/** Text that may call expt, and that no compiler reads for us: a file, or a template in a string. */
export interface Template {
  /** The text, with spaces in the place of prose and comments. */
  code: string;
  /** False for a file of an unknown kind, such as a script in another language. */
  isMarkup: boolean;
  placeAt(offset: number): Place;
}

const MAX_TEMPLATE_BYTES = 2_000_000;

const MARKDOWN = /\.(mdx?|markdown|mdoc|svx)$/i;
const PUG = /\.(pug|jade)$/i;
const MARKUP =
  /\.(x?html?|ejs|eta|hbs|handlebars|mustache|njk|nunjucks|liquid|twig|edge|marko|riot|g[jt]s|webc)$/i;
const DATA = /\.(json[5cl]?|ndjson|ipynb|har)$/i;

const isMarkup = (path: string): boolean => [MARKDOWN, PUG, MARKUP].some((kind) => kind.test(path));

function codeIn(path: string, text: string): string {
  if (MARKDOWN.test(path)) return codeInMarkdown(text, /\.mdx$/i.test(path));
  return PUG.test(path) ? codeInPug(text) : codeInMarkup(text);
}

/** A file's text without what is prose, if it is a template or Markdown. Any other file is given whole. */
export const withoutProse = (path: string, text: string): string =>
  isMarkup(path) ? codeIn(path, text) : text;

/** Strings that are given as a `template`, as in Angular and Vue, or to an engine's `compile` or `render`. */
function inlineTemplates({ ts, files, workspace }: Project, isWanted: (text: string) => boolean): Template[] {
  function isTemplate(node: ts.Node): node is ts.Node {
    if (!ts.isStringLiteralLike(node) && !ts.isTemplateExpression(node)) return false;
    const given = ts.isTaggedTemplateExpression(node.parent) ? node.parent : node;
    const { parent } = wrapped(ts, given);
    return ts.isCallExpression(parent)
      ? /^(compile|render(String)?|parseAndRender)$/.test(calledName(ts, parent))
      : /template$/i.test(keyOf(parent as ts.NamedDeclaration) ?? "");
  }

  /** What stands in `${}` is code, which the index has read already. */
  function textOf(node: ts.Node): string {
    let text = node.getText();
    for (const { expression } of ts.isTemplateExpression(node) ? node.templateSpans : []) {
      const [start, end] = [expression.getStart() - node.getStart(), expression.end - node.getStart()];
      text = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
    }
    return ` ${text.slice(1, -1)}`;
  }

  return files
    .filter(({ file }) => /template|compile|render/i.test(file.text) && isWanted(file.text))
    .filter(({ file }) => !workspace.isAbroad(pathOf(file)))
    .flatMap(({ file }) =>
      descendants(file, isTemplate).map((node) => ({
        code: codeInMarkup(textOf(node)),
        isMarkup: true,
        placeAt: (offset: number) => placeAt(file, node.getStart() + offset),
      })),
    );
}

/** The templates whose text `isWanted`, and the paths of those that are too large or cannot be read. */
export function loadTemplates(
  project: Project,
  isWanted: (text: string) => boolean,
): { templates: Template[]; unread: string[] } {
  const { workspace } = project;
  const templates = inlineTemplates(project, isWanted);
  const unread: string[] = [];
  for (const path of workspace.files) {
    if (isSource(path) || isInert(path) || DATA.test(path) || workspace.isAbroad(path)) continue;
    const text = textWithinLimit(path);
    if (text === undefined && isMarkup(path)) unread.push(path);
    if (text === undefined || text.includes("\0") || !isWanted(text)) continue;
    templates.push({
      code: codeIn(path, text),
      isMarkup: isMarkup(path),
      placeAt: (offset) => placeIn({ path, text }, offset),
    });
  }
  return { templates, unread };
}

function textWithinLimit(path: string): string | undefined {
  try {
    return statSync(path).size > MAX_TEMPLATE_BYTES ? undefined : (readText(path) ?? "");
  } catch {
    return undefined;
  }
}
