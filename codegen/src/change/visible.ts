import { isDeepStrictEqual } from "node:util";
import {
  type CompiledCohort,
  type CompiledExperiment,
  type CompiledSettings,
  own,
  saltOf,
} from "@expt/runtime/internal";
import { plural, quote } from "../support/words.js";
import { audienceText, conditionText } from "./conditions.js";

// The changes that users would see, but that no share of the buckets shows.

export interface VisibleChange {
  text: string;
  /** It gives another cohort to users who take part, and nobody can say to how many. */
  isSwitch?: boolean;
}

interface Side extends CompiledExperiment {
  settings: CompiledSettings;
  name: string;
}

const LONGEST_TEXT = 200;

const shortened = (text: string): string =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;

const fromTo = (old: string, now: string): string => `from ${shortened(old)} to ${shortened(now)}`;

const cohortIn = ({ cohorts }: Side, name: string): CompiledCohort | undefined =>
  cohorts.find((cohort) => cohort.name === name);

/** The whitelist counts only in these two states. */
const whitelistCounts = ({ status }: Side): boolean => !status || status === "draft";

/** What the whitelist forces, in its order: `who` is a condition, or the digest of one user's id. */
function forcedIn(side: Side | undefined): { cohort: string; who: string; isCondition: boolean }[] {
  if (!side || !whitelistCounts(side)) return [];
  return [
    ...(side.whitelist ?? []).flatMap(({ cohort, users, when }) =>
      users
        ? users.map((who) => ({ cohort, who, isCondition: false }))
        : [{ cohort, who: conditionText(side.settings, when), isCondition: true }],
    ),
    ...Object.entries(side.vwo?.whitelist ?? {}).map(([cohort, segment]) => ({
      cohort,
      who: JSON.stringify(segment),
      isCondition: true,
    })),
  ];
}

function whitelistChanges(old: Side | undefined, now: Side | undefined): VisibleChange[] {
  // Conditions are for many users, whereas listed ids are mostly those of testers.
  const isRunning = !!old && !!now && !old.status && !now.status;
  const [before, after] = [forcedIn(old), forcedIn(now)];
  const keyOf = (entry: object): string => JSON.stringify(entry);

  function onlyIn(some: typeof before, others: typeof before, verb: string): VisibleChange[] {
    const known = new Set(others.map(keyOf));
    const entries = some.filter((entry) => !known.has(keyOf(entry)));
    const listed = entries.filter(({ isCondition }) => !isCondition).map(({ cohort }) => cohort);
    return [
      ...entries
        .filter(({ isCondition }) => isCondition)
        .map(({ cohort, who }) => ({
          text: `the whitelist ${verb} ${quote(cohort)} to users with ${shortened(who)}`,
          isSwitch: isRunning,
        })),
      ...Array.from(new Set(listed), (cohort) => {
        const count = listed.filter((one) => one === cohort).length;
        return { text: `the whitelist ${verb} ${quote(cohort)} to ${plural(count, "listed user")}` };
      }),
    ];
  }

  const changes = [...onlyIn(after, before, "now gives"), ...onlyIn(before, after, "no longer gives")];
  // The first entry that fits a user wins, so the order matters between entries for different cohorts.
  const orderOf = (entries: typeof before): string[] =>
    entries.filter(({ cohort }, at) => cohort !== entries[at - 1]?.cohort).map(keyOf);
  const isReordered = changes.length === 0 && !isDeepStrictEqual(orderOf(before), orderOf(after));
  return isReordered ? [{ text: "the order of the whitelist changes, and its first match wins" }] : changes;
}

function variableChanges(old: Side, now: Side): string[] {
  const valueIn = (side: Side, variable: string, cohort?: string): unknown => {
    const value = cohort === undefined ? undefined : own(cohortIn(side, cohort)!.variables, variable);
    return value === undefined ? own(side.variables, variable)!.default : value;
  };
  const kept = now.cohorts.map(({ name }) => name).filter((name) => cohortIn(old, name));
  return Object.keys({ ...old.variables, ...now.variables }).flatMap((variable) => {
    const subject = `the variable ${quote(variable)}`;
    if (!own(old.variables, variable)) return `${subject} is added`;
    if (!own(now.variables, variable)) return `${subject} is removed`;
    return [...kept, undefined].flatMap((cohort) => {
      const [before, after] = [valueIn(old, variable, cohort), valueIn(now, variable, cohort)];
      if (isDeepStrictEqual(before, after)) return [];
      const users = cohort === undefined ? "for users without a cohort" : `in ${quote(cohort)}`;
      return `${subject} changes ${fromTo(JSON.stringify(before), JSON.stringify(after))} ${users}`;
    });
  });
}

function cohortChanges(old: Side, now: Side): string[] {
  const isOn = (side: Side, { enabled }: CompiledCohort): boolean => !!side.type && enabled !== false;
  const hasRecords = [old, now].every(({ status }) => !status || status === "paused");
  const isNewRun = saltOf(old.name, old) !== saltOf(now.name, now);
  const keepsRecords = hasRecords && !isNewRun;
  return [
    ...(hasRecords && isNewRun ? ["its salt changes, so stored users lose their cohorts"] : []),
    ...old.cohorts.flatMap((before) => {
      const [after, name] = [cohortIn(now, before.name), quote(before.name)];
      if (!after) return keepsRecords ? `${name} is dropped, so its stored users lose it` : [];
      const isEmptied = before.buckets.length > 0 && after.buckets.length === 0 && now.type !== "rollout";
      return [
        isOn(old, before) !== isOn(now, after) &&
          `the feature is turned ${isOn(now, after) ? "on" : "off"} in ${name}`,
        isEmptied && keepsRecords && `${name} gets no more users, but its stored users keep it`,
      ].filter((text) => text !== false);
    }),
  ];
}

function audienceChanges(old: Side, now: Side): string[] {
  const [before, after] = [audienceText(old.settings, old.name), audienceText(now.settings, now.name)];
  const keepsUsers = now.recheckAudience === false;
  return [
    before !== after && `its audience changes ${fromTo(before, after)}`,
    keepsUsers !== (old.recheckAudience === false) &&
      `stored users who no longer fit its audience now ${keepsUsers ? "keep" : "lose"} their cohort`,
  ].filter((text) => text !== false);
}

/** Ids are digested with the salt, so under a new one they cannot be compared. Their places in the list stand in. */
const withoutDigests = (side: Side): Side => ({
  ...side,
  whitelist: side.whitelist?.map((entry) => ({ ...entry, users: entry.users?.map((_, at) => String(at)) })),
});

export function visibleChanges(
  name: string,
  before: CompiledSettings,
  after: CompiledSettings,
): VisibleChange[] {
  const [old, now] = [before, after].map((settings): Side | undefined => {
    const experiment = own(settings.experiments, name);
    return experiment && { ...experiment, settings, name };
  });
  if (!old || !now) return whitelistChanges(old, now);
  const isNewRun = saltOf(name, old) !== saltOf(name, now);
  const texts = [...audienceChanges(old, now), ...cohortChanges(old, now), ...variableChanges(old, now)];
  return [
    ...(isNewRun ? whitelistChanges(withoutDigests(old), withoutDigests(now)) : whitelistChanges(old, now)),
    ...texts.map((text) => ({ text })),
  ];
}
