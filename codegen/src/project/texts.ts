import { resolve } from "node:path";
import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Place } from "../support/problems.js";
import { codeOfComponent, type ComponentCode, isComponent } from "./components/index.js";

// The compiler cannot read a component, so it is given the code in it under a name of its own.

const CODE_NAME = /\.code\.tsx?$/;

/** What an import of a component's code would say. */
export const codeSpecifier = (specifier: string): string => `${specifier}.code.js`;

export interface Component extends ComponentCode {
  path: string;
  text: string;
}

/** The user's files as the compiler is to see them. */
export interface Texts {
  /** The name under which the compiler knows a source file. */
  nameOf(path: string): string;
  textOf(name: string): string | undefined;
  componentNamed(name: string): Component | undefined;
}

export function createTexts(sources: ReadonlyMap<string, string>, earlier?: Texts): Texts {
  const components = new Map<string, Component>();
  const nameOfCode = ({ path, isJsx }: Component): string => `${path}.code.${isJsx ? "tsx" : "ts"}`;
  const componentAt = (path: string): Component =>
    entryOf(components, path, () => {
      const text = sources.get(path)!;
      const known = earlier?.componentNamed(earlier.nameOf(path));
      return known?.text === text ? known : { ...codeOfComponent(path, text), path, text };
    });

  function componentNamed(name: string): Component | undefined {
    const path = name.replace(CODE_NAME, "");
    const component = path !== name && isComponent(path) && sources.has(path) ? componentAt(path) : undefined;
    return component && nameOfCode(component) === name ? component : undefined;
  }

  return {
    componentNamed,
    nameOf: (path) => (isComponent(path) ? nameOfCode(componentAt(path)) : path),
    textOf: (name) => sources.get(name) ?? componentNamed(name)?.code,
  };
}

const componentsByFile = new WeakMap<ts.SourceFile, Component>();

/** Remembers which component a file was parsed from, if any. */
export function noteComponent(texts: Texts, file: ts.SourceFile): void {
  const component = texts.componentNamed(resolve(file.fileName));
  if (component) componentsByFile.set(file, component);
}

export const componentOf = (file: ts.SourceFile): Component | undefined => componentsByFile.get(file);

/** The file on disk that the compiler's file stands for. */
export const pathOf = (file: ts.SourceFile): string => componentOf(file)?.path ?? resolve(file.fileName);

export function placeIn({ path, text }: Pick<Component, "path" | "text">, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { file: path, line: lines.length, column: lines.at(-1)!.length + 1 };
}

export function placeAt(file: ts.SourceFile, position: number): Place {
  const component = componentOf(file);
  if (component) {
    const excerpt = component.excerpts.findLast(({ at }) => at <= position);
    return placeIn(component, excerpt ? Math.min(excerpt.start + position - excerpt.at, excerpt.end) : 0);
  }
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

export const placeOf = (node: ts.Node): Place => placeAt(node.getSourceFile(), node.getStart());
