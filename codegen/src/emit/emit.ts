import { format, resolveConfig } from "prettier";
import { Project } from "ts-morph";
import type { Model } from "../settings/load.js";
import { messageOf } from "../support/words.js";
import { type Declaration, declarations, experimentsLiteral } from "./declarations.js";

/** ts-morph writes the declarations of fixed size. The long tables are text already: parsing them here too would cost seconds. */
function print(all: Declaration[]): string {
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const printOne = (declaration: Declaration, index: number): string =>
    typeof declaration === "string"
      ? declaration
      : project.createSourceFile(`${index}.ts`, { statements: [declaration] }).getFullText();
  return all.map(printOne).join("\n\n");
}

/** Formats as the user's own prettier would format the file at `path`. */
async function formatAs(path: string, code: string): Promise<string> {
  const config = await resolveConfig(path, { editorconfig: true, useCache: false }).catch(
    (error: unknown) => {
      throw new Error(`Cannot read the prettier configuration: ${messageOf(error)}`);
    },
  );
  // Plugins sort imports and class names, of which this file has nothing, and they may need another prettier.
  return format(code, { ...config, plugins: [], parser: "babel-ts", requirePragma: false });
}

/** Prettier spends most of its time on the compiled experiments. Past this many, they stay a line each. */
const MAX_FORMATTED_EXPERIMENTS = 500;
const PLACEHOLDER = "__EXPERIMENTS__";

export async function emitTypeScript(model: Model, path: string): Promise<string> {
  const experiments = experimentsLiteral(model);
  if (Object.keys(model.compiled.experiments).length <= MAX_FORMATTED_EXPERIMENTS) {
    return formatAs(path, print(declarations(model, `experiments: ${experiments}`)));
  }
  const code = await formatAs(
    path,
    print(declarations(model, `// prettier-ignore\nexperiments: ${PLACEHOLDER}`)),
  );
  // None of the user's text comes after the placeholder.
  const at = code.lastIndexOf(PLACEHOLDER);
  const lineEnd = /\r\n?|\n/.exec(code)![0];
  return code.slice(0, at) + experiments.replaceAll("\n", lineEnd) + code.slice(at + PLACEHOLDER.length);
}
