import type { CompiledSettings } from "@expt/runtime";
import { entryOf, own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { slipFinder } from "../../support/slips.js";
import type { Project } from "../programs.js";
import { descendants } from "../syntax.js";
import { pathOf } from "../texts.js";
import { readsOfAssignments } from "./assignments.js";
import { calleeFinder } from "./callees.js";
import { type Call, callAt, type Naming, openFeatureCallAt } from "./calls.js";
import { isLabel, OUR_RECEIVER } from "./labels.js";
import { idOf } from "./sites.js";
import { receiverOf } from "./stored-names.js";
import { createTrails, type Trails } from "./trail.js";
import { throughWrappers } from "./wrappers.js";

/** The one index of uses, which `check`, `usages` and `retire` share. */
export interface Uses extends Trails {
  /** What names an experiment or a goal. The callers of a wrapper stand in the place of the call inside it. */
  calls: Call[];
  /** Every call of expt as it is written, by its node, with those that name nothing. */
  written: Map<ts.Node, Call>;
  /** Calls that have only the name of one of our functions, and an experiment that is not written out. */
  unsure: Call[];
  /** Calls on an object of unknown origin that is named like a user object, with a name that does not tie them to expt. */
  doubtful: Call[];
  /** The experiment that this text names, or nearly does. */
  experimentNear(text: string): string | undefined;
}

const namesSomething = ({ experiment, goal }: Call): boolean => !!(experiment ?? goal);

/** Without the settings, only what types can tell is found. `mayBeOurs` spares the work for calls that are known not to be. */
export function findUses(
  project: Project,
  settings: CompiledSettings | undefined,
  mayBeOurs: (call: ts.Node) => boolean = () => true,
): Uses {
  const { ts, files, workspace } = project;
  const trails = createTrails(project);
  const calleeAt = calleeFinder(project, trails);
  const experimentNear = slipFinder(Object.keys(settings?.experiments ?? {}));
  const isNear = (text: string): boolean => experimentNear(text) !== undefined;
  const isCall = (node: ts.Node): node is ts.Node =>
    (ts.isCallExpression(node) || ts.isJsxOpeningLikeElement(node)) && mayBeOurs(node);

  const found: Call[] = [];
  for (const { file, checker } of files) {
    const flags = workspace.isAbroad(pathOf(file)) ? undefined : settings;
    for (const node of descendants(file, isCall)) {
      const call =
        callAt(ts, { node, checker }, calleeAt) ?? (flags && openFeatureCallAt(ts, { node, checker }, flags));
      if (call) found.push(call);
    }
  }
  const wholes = found.filter(({ api }) => api.gives === "assignments");
  const reads = readsOfAssignments(
    project,
    trails,
    new Map(wholes.map((call) => [idOf(call.node), call])),
    isNear,
  );

  // A function that is known by its name alone is ours only if it is given one of our names.
  const isOurs = (call: Call): boolean =>
    call.origin !== "unknown" ||
    !!call.experiment?.values?.some(
      (text) => isNear(text) && !isLabel(ts, call, text, experimentNear(text)!),
    );
  /** A plain name stands for one object only within its file, and `req.expt` in all files. */
  function objectOf({ node }: Call): string | undefined {
    const receiver = receiverOf(ts, node)?.getText().replaceAll("?.", ".");
    return (
      receiver &&
      (/^(?!this\b).*\./.test(receiver) ? receiver : `${node.getSourceFile().fileName}:${receiver}`)
    );
  }
  // Many libraries have a `track`. It is ours on an object that is also asked about one of our experiments.
  const tracks = found.filter(({ origin, api }) => origin === "unknown" && api.name === "track");
  const askers = tracks.length > 0 ? found.filter((call) => call.experiment && isOurs(call)) : [];
  const ourObjects = new Set(askers.flatMap((call) => objectOf(call) ?? []));
  for (const call of tracks) if (ourObjects.has(objectOf(call) ?? "")) call.origin = "expt";

  const calls: Call[] = [];
  const doubtful: Call[] = [];
  const unsure: Call[] = [];
  const written = new Map<ts.Node, Call>();
  for (const call of [...found, ...reads]) {
    const outer = namesSomething(call) ? throughWrappers(ts, call, trails).filter(isOurs) : [];
    calls.push(...outer);
    if (outer.length > 0 || isOurs(call) || !namesSomething(call)) written.set(call.node, call);
    else if (call.experiment && !call.experiment.values && call.api.name !== "matches") unsure.push(call);
    if (!written.has(call.node) && OUR_RECEIVER.test(receiverOf(ts, call.node)?.getText() ?? ""))
      doubtful.push(call);
  }
  return { ...trails, calls, written, unsure, doubtful, experimentNear };
}

/** The calls that may be about each experiment. `track` is about all that have its goal. */
export function callsByExperiment<Found extends Naming>(
  calls: readonly Found[],
  settings: CompiledSettings | undefined,
): Map<string, Found[]> {
  const names = Object.keys(settings?.experiments ?? {});
  const found = new Map(names.map((name): [string, Found[]] => [name, []]));
  for (const call of calls) {
    const hasGoal = (name: string): boolean =>
      !!own(settings?.experiments, name)?.goals?.some((goal) => call.goal?.values?.includes(goal));
    for (const name of call.experiment ? (call.experiment.values ?? []) : names.filter(hasGoal)) {
      entryOf(found, name, (): Found[] => []).push(call);
    }
  }
  return found;
}
