import { logFault } from "../core/calls.js";
import { act } from "../core/effects.js";
import type { GoalOptions } from "../core/options.js";
import type { Visit } from "../core/visit.js";
import { findExperiment } from "../decide/catalog.js";
import { decide } from "../decide/decide.js";
import { type Decision, type Experiment, none, type Purpose } from "../decide/types.js";
import type { Reason } from "../model/decision.js";
import { subjectOf } from "./accounts.js";

interface Ruling {
  decision: Decision;
  /** An override or a whitelist had a part in it, here or in a required experiment. */
  isForced: boolean;
}

/** The rulings of one call by experiment, each after those that it rests on. */
type Rulings = Map<Experiment, Ruling>;

const NONE: Ruling = { decision: none("audience"), isForced: false };

/** The rules that come before the audience, and so before `requires`. */
const SETTLED_EARLIER: readonly Reason[] = ["invalid-user", "override", "whitelist", "not-running"];

/** Whitelists name users, whoever is bucketed. */
function decideForSubject(visit: Visit, experiment: Experiment, purpose: Purpose): Decision {
  const { live, whitelist } = experiment;
  const asked: Experiment = whitelist
    ? { ...experiment, whitelist: () => whitelist(visit, visit.id!) }
    : experiment;
  return decide(asked, subjectOf(visit, live.bucketBy), purpose);
}

function rule(visit: Visit, experiment: Experiment, purpose: Purpose, rulings: Rulings): Ruling {
  const known = rulings.get(experiment);
  if (known) return known;
  // Only fetched settings can hold a cycle. It admits nobody.
  rulings.set(experiment, NONE);

  let decision = decideForSubject(visit, experiment, purpose);
  let isForced = decision.reason === "override" || decision.reason === "whitelist";
  const requires = SETTLED_EARLIER.includes(decision.reason) ? {} : (experiment.live.requires ?? {});
  // Until its dependant is activated, a requirement need not be. A winner is given without any activation.
  const isEarly =
    decision.reason === "not-activated" ||
    (decision.reason === "winner" && visit.core.requireActivation && purpose !== "activate");
  for (const [name, cohorts] of Object.entries(requires)) {
    const required = findExperiment(visit.catalog, name);
    if (!required) logFault(visit, name, none("unknown-experiment"));
    const ruling = !required
      ? NONE
      : rule(visit, required, isEarly ? "preview" : purpose, isEarly ? new Map(rulings) : rulings);
    if (!cohorts.some((cohort) => cohort === ruling.decision.cohort?.name)) decision = NONE.decision;
    isForced ||= ruling.isForced;
  }

  const ruling = { decision, isForced };
  rulings.delete(experiment);
  rulings.set(experiment, ruling);
  return ruling;
}

/** A visitor who has no account is no fault of a page that only lists the cohorts. */
function logMissingAccount({ core, attributes }: Visit, { name, live }: Experiment, purpose: Purpose): void {
  if (purpose === "preview" && attributes[live.bucketBy!] === null) return;
  core.log(
    "invalid-user",
    `The attribute "${live.bucketBy}" must be text or an integer. Giving no cohort in "${name}"`,
  );
}

/** `consult` for an experiment with `bucketBy` or `requires`. What it requires is read or activated with it. */
export function consultRuled(
  visit: Visit,
  asked: Experiment,
  purpose: Purpose,
  goal?: string,
  goalOptions?: GoalOptions,
): Decision {
  const rulings: Rulings = new Map();
  const answer = rule(visit, asked, purpose, rulings).decision;

  for (const [experiment, { decision, isForced }] of rulings) {
    const { name, live } = experiment;
    const { cohort, reason } = decision;
    const subject = subjectOf(visit, live.bucketBy);
    if (visit.id && !subject.id) {
      logMissingAccount(visit, experiment, purpose);
      if (goal) visit.core.reportUnsentGoal?.(visit, experiment, goal, live.bucketBy);
    } else if (!cohort) logFault(visit, name, decision, experiment, goal);
    else if (reason === "override" || reason === "winner") continue;
    else if (purpose === "goal" && experiment !== asked) continue;
    // Under the user's own id, so that one tester does not take an account out of the results.
    else if (isForced) act(visit, experiment, { cohort, reason: "whitelist" }, purpose, goal, goalOptions);
    else if (purpose !== "read" || subject.records)
      act(subject, experiment, decision, purpose, goal, goalOptions);

    // A promised call waits for these.
    if (subject.hasSent) visit.hasSent = true;
    if (subject !== visit) visit.records?.writes.push(...(subject.records?.writes.splice(0) ?? []));
  }
  return answer;
}
