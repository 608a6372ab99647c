import { dirname, join } from "node:path";
import type { ts } from "ts-morph";
import { readIfPresent } from "../support/files.js";
import type { Compiler } from "./compiler.js";

/** What a function of expt does, and which of its arguments are names. */
export interface ApiFunction {
  name: string;
  /** What it answers. */
  gives: "match" | "cohort" | "enabled" | "variable" | "goal" | "explanation" | "branch" | "flag";
  activates?: true;
  experiment?: number;
  cohort?: number;
  goal?: number;
  variable?: number;
}

type Signature = Omit<ApiFunction, "name">;

const IN_COHORT: Signature = { gives: "match", activates: true, experiment: 0, cohort: 1 };
const ACTIVATE: Signature = { gives: "cohort", activates: true, experiment: 0 };
const READ: Signature = { gives: "cohort", experiment: 0 };
const FEATURE: Signature = { gives: "enabled", activates: true, experiment: 0 };
const VARIABLE: Signature = { gives: "variable", experiment: 0, variable: 1 };
const GOAL: Signature = { gives: "goal", experiment: 0, goal: 1 };

/** By the interface that declares them, and their name. */
const FUNCTIONS: Partial<Record<string, Signature>> = {
  "CohortReader.inCohort": IN_COHORT,
  "CohortReader.matches": { gives: "match", activates: true },
  "CohortReader.activate": ACTIVATE,
  "CohortReader.isFeatureEnabled": FEATURE,
  "CohortReader.getVariation": READ,
  "CohortReader.getVariable": VARIABLE,
  "User.trackGoal": GOAL,
  "User.track": { gives: "goal", goal: 0 },
  "User.explain": { gives: "explanation", experiment: 0 },
  "CohortCall.getVariationName": READ,
  "CohortCall.activateExperiment": ACTIVATE,
  "FeatureCall.isFeatureEnabled": FEATURE,
  "VariableCall.getVariable": { ...VARIABLE, variable: 2 },
  "GoalCall.trackGoal": { ...GOAL, goal: 2 },
  "Bindings.useVariation": ACTIVATE,
  "Bindings.useInCohort": IN_COHORT,
  "Bindings.useFeature": FEATURE,
  "Bindings.useVariable": { ...VARIABLE, activates: true },
  "Bindings.Variation": { gives: "branch", activates: true },
};

/** By name alone, for calls that have no type. Where names are shared, the user object's comes first. */
export function apiFunctionNamed(name: string): ApiFunction | undefined {
  const key = Object.keys(FUNCTIONS).find((one) => one.endsWith(`.${name}`));
  return key === undefined ? undefined : { ...FUNCTIONS[key]!, name };
}

const packageNames = new Map<string, string | undefined>();

function packageOf(folder: string): string | undefined {
  if (!packageNames.has(folder)) {
    const name = /"name"\s*:\s*"([^"]*)"/.exec(readIfPresent(join(folder, "package.json")) ?? "")?.[1];
    packageNames.set(folder, name ?? (dirname(folder) === folder ? undefined : packageOf(dirname(folder))));
  }
  return packageNames.get(folder);
}

export const isDeclaredIn = (scope: string, declaration: ts.Node): boolean =>
  packageOf(dirname(declaration.getSourceFile().fileName))?.startsWith(`${scope}/`) ?? false;

export const isDeclaredByExpt = (declaration: ts.Node): boolean => isDeclaredIn("@expt", declaration);

/** Tells expt's functions by their type, so that neither a new name nor a stranger's of the same name misleads. */
export function apiFunctionOf(
  ts: Compiler,
  checker: ts.TypeChecker,
  expression: ts.Node,
): ApiFunction | undefined {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(expression));
  const declaration = type.getSymbol()?.declarations?.[0];
  if (!declaration) return undefined;

  let owner: string;
  let name: string;
  if (ts.isInterfaceDeclaration(declaration) && declaration.typeParameters?.length === 3) {
    // The overloaded one-call methods carry their name as their third type argument.
    const method = checker.getTypeArguments(type as ts.TypeReference)[2];
    [owner, name] = [declaration.name.text, method?.isStringLiteral() ? method.value : ""];
  } else if (
    ts.isPropertySignature(declaration.parent ?? declaration) &&
    ts.isInterfaceDeclaration(declaration.parent.parent)
  ) {
    [owner, name] = [
      declaration.parent.parent.name.text,
      (declaration.parent as ts.PropertySignature).name.getText(),
    ];
  } else return undefined;

  const signature = FUNCTIONS[`${owner}.${name}`];
  return signature && isDeclaredByExpt(declaration) ? { ...signature, name } : undefined;
}
