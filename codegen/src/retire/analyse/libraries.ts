import type { ts } from "ts-morph";
import { apiFunctionOf, isDeclaredByExpt } from "../../project/api.js";
import { keyOf } from "../../project/syntax.js";
import { packageNameOf } from "../../project/workspace/manifests.js";
import type { Scope } from "./survey.js";

// The functions of libraries that are not missed if nothing uses their result.

const EXPT = /^(memoryStorage|withRules|withVwo|anonymousId)$/;
/** These never call what they are given. */
const REACT_KEEPS = /^(lazy|memo|forwardRef|createContext|useContext|useRef|useCallback)$/;
const REACT_CALLS = /^(useState|useMemo)$/;
const BUILT_IN: Partial<Record<string, RegExp>> = {
  Math: /^(?!random)/,
  Number: /./,
  String: /^(?!replace|match|search|repeat)/,
  Array: /^(at|concat|every|filter|find\w*|flat|flatMap|includes|indexOf|map|slice|some)$/,
  ReadonlyArray: /^(at|concat|every|filter|find\w*|flat|flatMap|includes|indexOf|map|slice|some)$/,
};

const declarationCalledBy = ({ checker }: Scope, call: ts.CallExpression): ts.NamedDeclaration | undefined =>
  checker.getTypeAtLocation(call.expression).getSymbol()?.declarations?.[0];

/** The name of the function of React that this calls. */
export function reactFunctionOf(scope: Scope, call: ts.CallExpression): string | undefined {
  const declaration = declarationCalledBy(scope, call);
  const isReacts = declaration && packageNameOf(declaration.getSourceFile().fileName) === "@types/react";
  return isReacts ? keyOf(declaration) : undefined;
}

/** Whether the node is in the list of dependencies of one of React's hooks. */
export function isDependency(scope: Scope, { parent: list }: ts.Node): boolean {
  const { ts } = scope;
  if (!ts.isArrayLiteralExpression(list) || !ts.isCallExpression(list.parent)) return false;
  if (list.parent.arguments[1] !== list) return false;
  return /^use(Memo|Callback|(Layout)?Effect)$/.test(reactFunctionOf(scope, list.parent) ?? "");
}

/** "keeps": the call does nothing. "calls": it does only what the functions among its arguments do. */
export function harmlessnessOf(scope: Scope, call: ts.CallExpression): "keeps" | "calls" | undefined {
  const { ts, checker } = scope;
  const gives = apiFunctionOf(ts, checker, checker.getTypeAtLocation(call.expression))?.gives;
  if (gives) return gives === "set-up" || gives === "assignments" ? "keeps" : undefined;
  const declaration = declarationCalledBy(scope, call);
  if (!declaration) return undefined;
  const name = keyOf(declaration) ?? "";
  if (isDeclaredByExpt(declaration))
    return EXPT.test(name || (keyOf(declaration.parent as ts.NamedDeclaration) ?? "")) ? "keeps" : undefined;
  if (reactFunctionOf(scope, call))
    return REACT_KEEPS.test(name) ? "keeps" : REACT_CALLS.test(name) ? "calls" : undefined;
  const isBuiltIn = /[\\/]lib\.[\w.]+\.d\.ts$/.test(declaration.getSourceFile().fileName);
  const owner =
    isBuiltIn && ts.isInterfaceDeclaration(declaration.parent) ? declaration.parent.name.text : "";
  return BUILT_IN[owner]?.test(name) ? "calls" : undefined;
}
