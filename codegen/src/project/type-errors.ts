import type { CompiledSettings } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { errorIn, type Problem } from "../support/problems.js";
import { noSuch, quote } from "../support/words.js";
import { type Call, callAt } from "./calls.js";
import type { Compiler } from "./compiler.js";
import { placeAt, type Project } from "./programs.js";

/** In plain words, the first name in a call that the settings do not have. */
function wrongName(call: Call, { experiments }: CompiledSettings): string | undefined {
  if (!call.experiment) {
    const goals = [...new Set(Object.values(experiments).flatMap((experiment) => experiment.goals ?? []))];
    const wrong = call.goal?.values?.find((goal) => !goals.includes(goal));
    return wrong === undefined ? undefined : noSuch("goal", wrong, goals);
  }
  for (const name of call.experiment.values ?? []) {
    const experiment = own(experiments, name);
    if (!experiment) return noSuch("experiment", name, Object.keys(experiments));
    if (call.api.gives === "enabled" && !experiment.type) {
      return `${quote(name)} has the type "ab", so it is not a feature. Use inCohort, or give it the type "feature-test".`;
    }
    const valid = {
      cohort: experiment.cohorts.map((cohort) => cohort.name),
      goal: experiment.goals ?? [],
      variable: Object.keys(experiment.variables ?? {}),
    };
    for (const noun of ["cohort", "goal", "variable"] as const) {
      // A generic argument's bound says too little to call it wrong.
      const wrong =
        call[noun]?.values?.length === 1
          ? call[noun].values.find((value) => !valid[noun].includes(value))
          : undefined;
      if (wrong !== undefined) return noSuch(noun, wrong, valid[noun], name);
    }
  }
  return undefined;
}

/** The innermost call of expt that has a name, or starts, at this position. */
function callAround(
  ts: Compiler,
  checker: ts.TypeChecker,
  parent: ts.Node,
  position: number,
): Call | undefined {
  return ts.forEachChild(parent, (node) => {
    if (position < node.pos || position >= node.end) return undefined;
    return callAround(ts, checker, node, position) ?? callAt(ts, checker, node);
  });
}

/** Every error that `tsc` would report. Where a wrong name caused it, the message says so plainly. */
export function typeErrors({ ts, programs, configFile }: Project, compiled: CompiledSettings): Problem[] {
  const problems = new Map<string, Problem>();
  for (const program of programs) {
    const explained = new Set<ts.Node>();
    for (const { file, start = 0, code, category, messageText } of ts.getPreEmitDiagnostics(program)) {
      if (category !== ts.DiagnosticCategory.Error) continue;
      const call =
        file && !file.fileName.endsWith(".json")
          ? callAround(ts, program.getTypeChecker(), file, start)
          : undefined;
      const plain = call && !explained.has(call.node) ? wrongName(call, compiled) : undefined;
      if (plain) explained.add(call!.node);
      const message = plain ?? `${ts.flattenDiagnosticMessageText(messageText, "\n")} (TS${code})`;
      const problem = { ...errorIn(configFile, message), ...(file && placeAt(file, start)) };
      problems.set(JSON.stringify(problem), problem);
    }
  }
  return [...problems.values()];
}
