import type { ts } from "ts-morph";
import { holderOf, isDeclaredByExpt, isDeclaredIn } from "../../project/api.js";
import { speaksOfExpt } from "../../project/relevance.js";
import { descendants, isAccess, keyOf, memberOf, takenBy, wrapped } from "../../project/syntax.js";
import { withoutProse } from "../../project/templates/templates.js";
import { componentOf, pathOf, placeIn, placeOf } from "../../project/texts.js";
import { literalsOf } from "../../project/uses/names.js";
import { isInert, isSource } from "../../project/workspace/paths.js";
import { isGenerated, isSettings } from "../../project/workspace/territory.js";
import { readText } from "../../project/workspace/workspace.js";
import { realPath } from "../../support/files.js";
import type { Place } from "../../support/problems.js";
import type { Retirement } from "../analyse/answers.js";
import type { Scope, Survey } from "../analyse/survey.js";

// The last look before writing: the experiment's name, in every file that is left.

export interface Search {
  /** Some call takes a name that only the running code knows, so any text may reach it. */
  takesAnyName: boolean;
  settingsFiles: readonly string[];
  /** Calls that have been reported already. */
  skipped: ReadonlySet<ts.Node>;
}

interface Sought extends Search {
  name: string;
  cohorts: string[];
  /** A plain word such as "map" turns up by chance, and counts only where it could reach expt. */
  isAnywhere: boolean;
  /** The name within longer text: with a cohort or variable after it, or in quotes. */
  inText: RegExp;
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

function soughtFor({ settings, experiment }: Retirement, search: Search): Sought {
  const { cohorts, variables = {} } = settings.experiments[experiment]!;
  const [name, names] = [escaped(experiment), cohorts.map((cohort) => cohort.name)];
  const isAnywhere = search.takesAnyName || !/^[a-z]+$/i.test(experiment);
  const forms = [
    `${name}["'\`\\s]*[:=,]["'\`\\s]*(${names.map(escaped).join("|")})`,
    ...Object.keys(variables).map((variable) => `${name}\\.${escaped(variable)}`),
    ...(isAnywhere ? [`(?<=["'\`])${name}(?=["'\`])`] : []),
  ];
  return {
    ...search,
    name: experiment,
    cohorts: names,
    isAnywhere,
    inText: new RegExp(`(?<![\\w-])(${forms.join("|")})(?![\\w-])`, "g"),
  };
}

/** Whether a call could pass its argument on to expt in a way that the index does not see. */
function isOpaque({ ts, checker }: Scope, call: ts.CallExpression): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration as
    ts.FunctionLikeDeclaration | undefined;
  if (!declaration || call.arguments.some((given) => holderOf(checker.getTypeAtLocation(given)))) return true;
  const file = declaration.getSourceFile();
  const isOurs =
    isGenerated(file.text) || isDeclaredByExpt(declaration) || isDeclaredIn("@openfeature", declaration);
  return isOurs || (!declaration.body && !file.isDeclarationFile && !ts.isFunctionDeclaration(declaration));
}

function isTextAUse(scope: Scope, node: ts.StringLiteralLike, sought: Sought): boolean {
  const { ts } = scope;
  const { parent } = wrapped(ts, node);
  const attribute = ts.isJsxExpression(parent) ? parent.parent : parent;
  const isMarkup =
    ts.isJsxAttribute(attribute) && /^[a-z][^.]*$/.test(attribute.parent.parent.tagName.getText());
  if (
    isMarkup ||
    ts.isLiteralTypeNode(parent) ||
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent)
  )
    return false;
  if (node.text !== sought.name) return node.text.search(sought.inText) >= 0;
  if (isAccess(ts, parent) || ("name" in parent && parent.name === node)) return false;
  return sought.isAnywhere || (ts.isCallExpression(parent) && isOpaque(scope, parent));
}

/** A key is read from an object that does not declare it, or is given one of the cohorts. */
function isKeyAUse({ ts, checker }: Scope, node: ts.Node, { name, cohorts, isAnywhere }: Sought): boolean {
  if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
    if (keyOf(node) !== name) return false;
    const type = checker.getTypeAtLocation(ts.isPropertyAssignment(node) ? node.initializer : node.name);
    const values = literalsOf(checker, checker.getNonNullableType(type));
    return values
      ? values.some((value) => cohorts.includes(value))
      : isAnywhere && (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.String | ts.TypeFlags.Any)) !== 0;
  }
  const isPattern = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
  if ((isPattern ? keyOf({ name: takenBy(node) }) : memberOf(ts, node)) !== name) return false;
  if (ts.isCallExpression(node.parent) && node.parent.expression === node) return false;
  const owner = checker.getNonNullableType(
    checker.getTypeAtLocation(isPattern ? node.parent : (node as ts.AccessExpression).expression),
  );
  const declaration = checker.getPropertyOfType(checker.getApparentType(owner), name)?.declarations?.[0];
  const isOurs = (one: ts.Node | undefined): boolean =>
    !!one && (isDeclaredByExpt(one) || isGenerated(one.getSourceFile().text));
  if (isOurs(declaration) || isOurs(owner.aliasSymbol?.declarations?.[0])) return true;
  return (
    isAnywhere &&
    !(
      declaration &&
      (declaration.getSourceFile().isDeclarationFile ||
        ts.isObjectLiteralElement(declaration) ||
        ts.isClassElement(declaration))
    )
  );
}

function mentionsInText(
  path: string,
  text: string,
  { name, inText, isAnywhere }: Sought,
  isRead: (at: number) => boolean = () => false,
): Place[] {
  const isData = !isSource(path) && !/^[a-z]+$/i.test(name);
  const bare = isData
    ? escaped(name)
    : speaksOfExpt(text) && !isAnywhere && !isSource(path)
      ? `(?<=["'\`])${escaped(name)}(?=["'\`])`
      : "(?!)";
  const found = text.matchAll(new RegExp(`${inText.source}|(?<![\\w-])${bare}(?![\\w-])`, "g"));
  return [...found].filter(({ index }) => !isRead(index)).map(({ index }) => placeIn({ path, text }, index));
}

function dataIn(path: string): string {
  try {
    const text = isInert(path) ? "" : (readText(path) ?? "");
    return text.includes("\0") || isSettings(text) || /^\s*\{\s*"format":\s*1\b/.test(text)
      ? ""
      : withoutProse(path, text);
  } catch {
    // What cannot be read cannot be run.
    return "";
  }
}

/** Where the name may still be a use. Comments and prose are none. */
export function mentionsIn(survey: Survey, retirement: Retirement, search: Search): Place[] {
  const { ts, project } = survey;
  const { workspace } = project;
  const sought = soughtFor(retirement, search);
  const inCode = project.files
    .filter(
      ({ file }) =>
        (componentOf(file) ?? file).text.includes(sought.name) && !workspace.isAbroad(pathOf(file)),
    )
    .flatMap(({ file, checker }) => {
      const scope = { ...survey, checker };
      const isUse = (node: ts.Node): node is ts.Node =>
        !search.skipped.has(node) &&
        (ts.isStringLiteralLike(node)
          ? node.text.includes(sought.name) && isTextAUse(scope, node, sought)
          : ts.isTemplateLiteralToken(node)
            ? node.text.search(sought.inText) >= 0
            : isKeyAUse(scope, node, sought));
      const component = componentOf(file);
      const isRead = (at: number): boolean =>
        component!.excerpts.some(({ start, end }) => start <= at && at < end) ||
        /(<[a-z]+\s[^<>]*|<!--[^>]*)$/.test(component!.text.slice(0, at));
      return [
        ...descendants(file, isUse, (node) => search.skipped.has(node)).map(placeOf),
        ...(component ? mentionsInText(component.path, component.text, sought, isRead) : []),
      ];
    });
  const own = search.settingsFiles.map(realPath);
  const inData = workspace.files
    .filter((path) => !isSource(path) && !workspace.isAbroad(path) && !own.includes(path))
    .flatMap((path) => mentionsInText(path, dataIn(path), sought));
  return [...inCode, ...inData];
}
