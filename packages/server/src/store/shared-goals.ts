import { entryOf } from "@expt/runtime/internal";
import { Refusal } from "../model/errors.js";
import { distinct, groupBy, slicesOf } from "../model/lists.js";
import { timeOf } from "../model/order.js";
import type { PublishedSettings } from "../model/published.js";
import {
  byLinkTime,
  type Credit,
  DELETED_GOALS,
  type GoalSpan,
  type Link,
  type SharedGoal,
} from "../model/shared-goals.js";
import { gathering } from "./gathering.js";
import type { GoalTables } from "./goal-tables.js";

/** Where shared goals and sign-in links are kept. */
export interface SharedGoals extends Pick<GoalTables, "absence" | "spansOf" | "drop"> {
  /** Settles once they are durable, and count for every id that they should. It is safe to repeat. */
  append(items: readonly (SharedGoal | Link)[]): Promise<void>;
  /** `linkedIds` are the visitor ids that were linked to this user. */
  erase(id: string): Promise<{ erased: number; linkedIds: string[] }>;
}

/** A user's goals are copied to so many visitor ids, the latest. A test account may sign in from new browsers without end. */
export const MAX_LINKS_OF_A_USER = 100;

function creditsOf({ userId, accounts, ...goal }: SharedGoal): Credit[] {
  const ids = [...(userId === null ? [] : [["", userId] as const]), ...Object.entries(accounts)];
  return ids.map(([bucketBy, id]) => ({ ...goal, userId: id, bucketBy, via: "", linkedAt: 0 }));
}

function spansOf(goals: readonly SharedGoal[]): GoalSpan[] {
  const spans = new Map<string, GoalSpan>();
  for (const event of goals) {
    const [goal, time, accounts] = [
      event.goal,
      timeOf(event),
      JSON.stringify(
        creditsOf(event)
          .map(({ bucketBy }) => bucketBy)
          .sort(),
      ),
    ];
    const span = entryOf(spans, `${goal}\0${accounts}`, () => ({
      goal,
      accounts,
      first: time,
      newest: time,
    }));
    [span.first, span.newest] = [Math.min(span.first, time), Math.max(span.newest, time)];
  }
  return [...spans.values()];
}

const keyOfLink = ({ userId, previousId }: Link): string => `${userId}\0${previousId}`;

/**
 * A user's goals are copied to each visitor id that is linked to them, so that a count needs no join over links. A
 * writer first stores its own goal or link, and only then looks for the other. So of a goal and a link that race on two
 * servers, at least one finds the other, and if both do, they write the same copy.
 */
export function sharedGoalsIn(tables: GoalTables): SharedGoals {
  /** Copies users' goals to the visitors of these links, and notes where a goal came before its link. */
  async function copy(goals: readonly Credit[], links: readonly Link[]): Promise<void> {
    const linksByUser = groupBy(links, ({ userId }) => userId);
    const copies: Credit[] = [];
    const firstGoals = new Map<Link, number>();
    for (const goal of goals) {
      for (const link of linksByUser.get(goal.userId) ?? []) {
        if (goal.goal !== DELETED_GOALS)
          copies.push({ ...goal, userId: link.previousId, via: link.userId, linkedAt: link.time });
        if (timeOf(goal) < (firstGoals.get(link) ?? link.time)) firstGoals.set(link, timeOf(goal));
      }
    }
    // The notes come first, so that no count sees these goals without knowing that they are an existing customer's.
    await tables.insertNotes(Array.from(firstGoals, ([link, firstGoal]) => ({ ...link, firstGoal })));
    await tables.insertCredits(copies);
  }

  /** Where a visitor has several links, notes which is the first. A count passes over the copies of the others. */
  async function noteFirstLinks(previousIds: readonly string[]): Promise<void> {
    const byVisitor = groupBy(
      await tables.linksOf("previousId", previousIds),
      ({ previousId }) => previousId,
    );
    const contested = [...byVisitor.values()].filter((links) => links.length > 1);
    await tables.insertNotes(contested.map((links) => ({ ...links.sort(byLinkTime)[0]!, firstGoal: null })));
  }

  async function latestLinksOf(userIds: readonly string[]): Promise<Link[]> {
    const byUser = groupBy(await tables.linksOf("userId", userIds), ({ userId }) => userId);
    return [...byUser.values()].flatMap((links) => links.sort(byLinkTime).slice(-MAX_LINKS_OF_A_USER));
  }

  async function write(items: readonly (SharedGoal | Link)[]): Promise<void> {
    const goals = items.filter((item) => "goal" in item);
    const links = items.filter((item) => "previousId" in item);
    const credits = goals.flatMap(creditsOf);
    await Promise.all([tables.insertCredits(credits), tables.insertLinks(links)]);

    await noteFirstLinks(distinct(links.map(({ previousId }) => previousId)));
    const usersGoals = credits.filter(({ bucketBy }) => bucketBy === "");
    const known = await latestLinksOf(distinct([...usersGoals, ...links].map(({ userId }) => userId)));
    const sent = new Set(links.map(keyOfLink));
    const added = known.filter((link) => sent.has(keyOfLink(link)));
    // Stored goals are copied first, so that a repeat in this batch does not take the place of what came before it.
    for await (const page of tables.goalsOf(distinct(added.map(({ userId }) => userId))))
      await copy(page, added);
    for (const slice of slicesOf(usersGoals, 1000))
      await copy(
        slice,
        known.filter((link) => !sent.has(keyOfLink(link))),
      );
    // The newest event closes windows, so it moves only once the events up to it can be counted.
    await tables.widenSpans(spansOf(goals));
  }

  return {
    absence: tables.absence,
    append: gathering(tables.pace, write),
    spansOf: async (goals) => ((await tables.absence()) ? [] : tables.spansOf(goals)),
    drop: tables.drop,
    async erase(id) {
      if (await tables.absence()) return { erased: 0, linkedIds: [] };
      const [asUser, asVisitor] = [
        await tables.linksOf("userId", [id]),
        await tables.linksOf("previousId", [id]),
      ];
      const linkedIds = asUser.sort(byLinkTime).map(({ previousId }) => previousId);
      const erased = await tables.erase(id, [...asUser, ...asVisitor]);
      await noteFirstLinks(linkedIds);
      return { erased, linkedIds };
    },
  };
}

/** Refuses settings with shared goals while there is nowhere to keep them. */
export async function requireGoalTables(settings: PublishedSettings, goals: SharedGoals): Promise<void> {
  const absence = settings.goals && (await goals.absence());
  if (absence) throw new Refusal(409, `These settings have shared goals, but ${absence}.`);
}
