import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Compiler } from "../compiler.js";
import type { UserFile } from "../programs.js";
import { descendants } from "../syntax.js";
import { foreignCallFinder } from "./foreign-calls.js";
import { implicitOrigins } from "./implicit.js";
import { invocationAt } from "./invocations.js";
import { idOf, type Site } from "./sites.js";

/** What gives a function its arguments. */
export type Caller = ts.CallExpression | ts.NewExpression | ts.JsxOpeningLikeElement;

export function argumentsOf(ts: Compiler, { node, checker }: Site<Caller>): readonly ts.Expression[] {
  if (ts.isCallExpression(node)) return invocationAt(ts, { node, checker }).given;
  return ts.isNewExpression(node) ? (node.arguments ?? []) : [node.attributes];
}

/** Gives the way to find the callers of one of the user's functions. The first question reads all the files. */
export function callerFinder(
  ts: Compiler,
  files: readonly UserFile[],
): (declaration: ts.Node) => Site<Caller>[] {
  const passesValues = (node: ts.Node): node is Caller =>
    ts.isCallOrNewExpression(node)
      ? !!node.arguments?.length
      : ts.isJsxOpeningLikeElement(node) && !/^[a-z][^.]*$/.test(node.tagName.getText());

  function calledBy({ node, checker }: Site<Caller>): ts.Node[] {
    const callee = ts.isCallExpression(node)
      ? invocationAt(ts, { node, checker }).callee
      : ts.isNewExpression(node)
        ? node.expression
        : node.tagName;
    const declared = checker.getTypeAtLocation(callee).getSymbol()?.declarations;
    if (!declared) return implicitOrigins(ts, { node: callee, checker }).map((origin) => origin.node);
    return declared
      .filter((one) => !one.getSourceFile().isDeclarationFile)
      .flatMap<ts.Node>((one) =>
        ts.isClassLike(one) ? one.members.filter(ts.isConstructorDeclaration) : one,
      );
  }

  function findAll(): Map<string, Site<Caller>[]> {
    const found = new Map<string, Site<Caller>[]>();
    const isForeign = foreignCallFinder(ts, files);
    for (const { file, checker } of files) {
      for (const node of descendants(file, passesValues).filter((one) => !isForeign(one))) {
        for (const called of calledBy({ node, checker }))
          entryOf(found, idOf(called), (): Site<Caller>[] => []).push({ node, checker });
      }
    }
    return found;
  }

  let all: Map<string, Site<Caller>[]> | undefined;
  return (declaration) => (all ??= findAll()).get(idOf(declaration)) ?? [];
}
