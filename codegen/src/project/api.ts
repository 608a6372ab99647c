import type { ts } from "ts-morph";
import type { Compiler } from "./compiler.js";
import { packageNameOf } from "./workspace/manifests.js";

/** What a function of expt does, and which of its arguments is what. */
export interface ApiFunction {
  name: string;
  /** What it answers. Those that give a "set-up" or "assignments" name nothing themselves. */
  gives:
    | "match"
    | "cohort"
    | "enabled"
    | "variable"
    | "goal"
    | "explanation"
    | "branch"
    | "flag"
    | "set-up"
    | "assignments"
    | "assignment";
  activates?: true;
  /** It takes the user's id, and no goals but shared ones. */
  isSharedOnly?: true;
  experiment?: number;
  cohort?: number;
  goal?: number;
  variable?: number;
  attributes?: number;
  options?: number;
}

type Signature = Omit<ApiFunction, "name">;

const IN_COHORT: Signature = { gives: "match", activates: true, experiment: 0, cohort: 1 };
const ACTIVATE: Signature = { gives: "cohort", activates: true, experiment: 0 };
const READ: Signature = { gives: "cohort", experiment: 0 };
const FEATURE: Signature = { gives: "enabled", activates: true, experiment: 0 };
const VARIABLE: Signature = { gives: "variable", experiment: 0, variable: 1 };
const GOAL: Signature = { gives: "goal", experiment: 0, goal: 1 };

const SHARED_GOAL: Signature = { gives: "goal", isSharedOnly: true, goal: 1, options: 2 };

const withAttributes = (at: number, signature: Signature): Signature => ({
  ...signature,
  attributes: at,
  options: at + 1,
});

/** What has expt's functions. */
export type Holder = "user" | "client" | "bindings" | "server" | "module";

const FUNCTIONS: Record<Holder, Record<string, Signature>> = {
  user: {
    inCohort: IN_COHORT,
    matches: { gives: "match", activates: true },
    activate: ACTIVATE,
    isFeatureEnabled: FEATURE,
    getVariation: READ,
    getVariable: VARIABLE,
    trackGoal: { ...GOAL, options: 2 },
    track: { gives: "goal", goal: 0, options: 1 },
    explain: { gives: "explanation", experiment: 0 },
    preview: { gives: "explanation", experiment: 0, variable: 1 },
    assignments: { gives: "assignments" },
    snapshot: { gives: "assignments" },
  },
  client: {
    getVariationName: withAttributes(2, READ),
    activateExperiment: withAttributes(2, ACTIVATE),
    isFeatureEnabled: withAttributes(2, FEATURE),
    getVariable: withAttributes(3, { ...VARIABLE, variable: 2 }),
    trackGoal: withAttributes(3, { ...GOAL, goal: 2 }),
    track: SHARED_GOAL,
    forUser: withAttributes(1, { gives: "set-up" }),
    loadUser: withAttributes(1, { gives: "set-up" }),
  },
  bindings: {
    useVariation: ACTIVATE,
    useInCohort: IN_COHORT,
    useFeature: FEATURE,
    useVariable: { ...VARIABLE, activates: true },
    useTrack: { gives: "set-up" },
    useTrackGoal: { gives: "set-up" },
    // Its props of these names stand for the two arguments.
    ExperimentsProvider: withAttributes(0, { gives: "set-up" }),
    Variation: { gives: "branch", activates: true },
  },
  // What `createExperiments` gives. Its `getUser` runs the app's own code, so it is no mere set-up.
  server: { track: SHARED_GOAL },
  module: {
    createClient: { gives: "set-up", options: 0 },
    createCore: { gives: "set-up", options: 0 },
    createTestClient: { gives: "set-up", options: 0 },
    createBindings: { gives: "set-up" },
    fromAssignments: { gives: "set-up" },
    createExperiments: { gives: "set-up", options: 0 },
    createProxy: { gives: "set-up", options: 0 },
    createHooks: { gives: "set-up" },
  },
};

/** By the interface that declares them. */
const HOLDERS: Partial<Record<string, Holder>> = {
  CohortReader: "user",
  User: "user",
  Client: "client",
  TestClient: "client",
  CohortCall: "client",
  FeatureCall: "client",
  VariableCall: "client",
  GoalCall: "client",
  UserCall: "client",
  SharedGoalCall: "client",
  Bindings: "bindings",
  TrackBinding: "bindings",
  Experiments: "server",
};

/** The method of the user object that each of these hooks gives. */
export const METHOD_OF_HOOK: ReadonlyMap<string | undefined, string> = new Map([
  ["useTrack", "track"],
  ["useTrackGoal", "trackGoal"],
]);

export const METHOD_NAMES = [
  ...new Set([FUNCTIONS.user, FUNCTIONS.client, FUNCTIONS.bindings].flatMap(Object.keys)),
];

export const apiFunction = (holder: Holder, name: string): ApiFunction | undefined =>
  Object.hasOwn(FUNCTIONS[holder], name) ? { ...FUNCTIONS[holder][name]!, name } : undefined;

export const isDeclaredIn = (scope: string, declaration: ts.Node): boolean =>
  packageNameOf(declaration.getSourceFile().fileName)?.startsWith(`${scope}/`) ?? false;

export const isDeclaredByExpt = (declaration: ts.Node): boolean => isDeclaredIn("@expt", declaration);

/** The type that `Omit` or `Pick` has taken members of, or that `useTrack` was added to, or else the type itself. */
export function heldType(type: ts.Type): ts.Type {
  const binding =
    type.isIntersection() && type.types.find((part) => part.getSymbol()?.name === "TrackBinding");
  return (
    binding || (/^(Omit|Pick)$/.test(type.aliasSymbol?.name ?? "") && type.aliasTypeArguments?.[0]) || type
  );
}

/** Whether a type is one of expt's objects, or one of the client's functions. */
export function holderOf(type: ts.Type): Holder | undefined {
  const symbol = heldType(type).getSymbol();
  const declaration = symbol?.declarations?.[0];
  const holder = declaration && HOLDERS[symbol.name];
  return typeof holder === "string" && isDeclaredByExpt(declaration!) ? holder : undefined;
}

/** Tells expt's functions by their type, so that neither a new name nor a stranger's of the same name misleads. */
export function apiFunctionOf(ts: Compiler, checker: ts.TypeChecker, type: ts.Type): ApiFunction | undefined {
  const declaration = type.getSymbol()?.declarations?.[0];
  if (!declaration || !isDeclaredByExpt(declaration)) return undefined;
  if (ts.isFunctionDeclaration(declaration)) return apiFunction("module", declaration.name?.text ?? "");
  if (ts.isInterfaceDeclaration(declaration)) {
    if (!declaration.name.text.endsWith("Call") || !holderOf(type)) return undefined;
    if (declaration.name.text === "SharedGoalCall") return apiFunction("client", "track");
    // The overloaded one-call methods carry their name as their third type argument.
    const method = checker.getTypeArguments(type as ts.TypeReference)[2];
    return apiFunction("client", method?.isStringLiteral() ? method.value : "forUser");
  }
  const { parent } = declaration;
  if (!parent || !ts.isPropertySignature(parent) || !ts.isInterfaceDeclaration(parent.parent))
    return undefined;
  const holder = HOLDERS[parent.parent.name.text];
  return holder && apiFunction(holder, parent.name.getText());
}
