import { type Layout, usersIn } from "./compare.js";
import { change, range } from "./numbers.js";
import type { CohortResult, Comparison, GoalResult, Verdict } from "./types.js";

const names = (cohorts: readonly CohortResult[]): string =>
  new Intl.ListFormat("en-US").format(cohorts.map(({ name }) => `“${name}”`));

/** Users who come back are likelier both to switch and to convert, so leaving many switchers out biases the rates. */
const MAX_SWITCHER_SHARE = 0.01;
const MIN_SWITCHERS = 10;

/** What the first goal says, in words. `switchers` were left out for being in two cohorts. */
export function verdictOf(
  { cohorts, srm }: Comparison,
  { goals: [goal], control, challengers: eligible }: Layout,
  switchers = 0,
): Verdict {
  const say = (
    kind: Verdict["kind"],
    headline: string,
    detail: string,
    winner: string | null = null,
  ): Verdict => ({ kind, winner, headline, detail });

  const users = usersIn({ cohorts });
  if (users === 0) {
    return say(
      "no-data",
      "No users yet",
      "Users appear here once the app activates the experiment for them.",
    );
  }
  if (srm.alarm) {
    const detail =
      "Users did not fall into the cohorts as planned, by more than chance explains. Some events are probably lost or misplaced, so find the cause first.";
    return say("mismatch", "Do not trust these results", detail);
  }

  if (switchers >= MIN_SWITCHERS && switchers > MAX_SWITCHER_SHARE * users) {
    const detail =
      "Over 1% of users changed cohort on the way, which can make any cohort look better. Start a new run, and keep assignments in a store.";
    return say("mismatch", "Do not trust these results", detail);
  }
  if (control === undefined)
    return say(
      "no-comparison",
      "Not published",
      "Publish the settings, so that the server knows the control.",
    );
  if (eligible.length === 0) return say("no-comparison", "Nothing to compare", "There is only one cohort.");
  if (goal === undefined)
    return say("no-comparison", "No goal to judge by", "Give the experiment a goal, and track it.");

  const resultOf = (cohort: CohortResult): GoalResult => cohort.goals[goal]!;
  const challengers = cohorts.filter(({ name }) => eligible.includes(name));
  const worse = challengers.filter((cohort) => resultOf(cohort).outcome === "worse");
  const [best, ...alsoBetter] = challengers
    .filter((cohort) => resultOf(cohort).outcome === "better")
    .sort((a, b) => (resultOf(b).lift ?? resultOf(b).rate!) - (resultOf(a).lift ?? resultOf(a).rate!));

  if (best) {
    const { lift, interval } = resultOf(best);
    const size = interval ? ` The change is ${change(lift)}, and very likely from ${range(interval)}.` : "";
    const others = alsoBetter[0]
      ? ` ${names(alsoBetter)} beat the control too; this test does not rank the winners.`
      : "";
    return say(
      "winner",
      `“${best.name}” beats “${control}”`,
      `More of its users reach “${goal}”.${size}${others}`,
      best.name,
    );
  }
  if (worse.length === challengers.length) {
    return say(
      "control-wins",
      `Keep “${control}”`,
      `Fewer users reach “${goal}” in ${names(worse)}.`,
      control,
    );
  }
  const behind = worse[0] ? ` Fewer users reach it in ${names(worse)}.` : "";
  return say(
    "too-early",
    "Too early to tell",
    `No cohort is clearly ahead on “${goal}”.${behind} It is safe to look again at any time.`,
  );
}
