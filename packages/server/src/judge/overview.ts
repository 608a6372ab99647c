import { setTimeout as sleep } from "node:timers/promises";
import { own, statusOf } from "@expt/runtime/internal";
import type { Results, Verdict } from "../model/results.js";
import { resultsFor, type Sources } from "./results.js";
import { usersIn } from "./statistics/compare.js";

export interface Summary {
  name: string;
  status: Results["status"] | "not in the settings";
  /** Missing while they are still being counted. */
  counted: { users: number; verdict: Verdict } | undefined;
}

export interface Overview {
  summaries: Summary[];
  search: string;
  page: number;
  pages: number;
}

const PAGE_SIZE = 25;
/** The longest that the list waits for counts, in milliseconds. Counting then goes on behind it. */
const PATIENCE = 2000;
/** A count is reused for this many times as long as it took, so that the list costs little on large data. */
const REUSE = 20;
const QUICK = 100;
const ORDER: Summary["status"][] = ["running", "paused", "draft", "finished", "not in the settings"];

/** Gives a page of the list of experiments, running ones first. */
export function overviews(sources: Sources): (search: string, page: number) => Promise<Overview> {
  const counts = new Map<string, { counted: Summary["counted"]; goodUntil: number }>();
  let counting: Promise<void> | undefined;

  async function countAll(names: readonly string[]): Promise<void> {
    for (const experiment of names) {
      if ((counts.get(experiment)?.goodUntil ?? 0) > Date.now()) continue;
      const start = Date.now();
      const results = await resultsFor(sources, { experiment });
      const cost = Date.now() - start;
      const counted = { users: usersIn(results), verdict: results.verdict };
      counts.set(experiment, { counted, goodUntil: cost < QUICK ? 0 : Date.now() + REUSE * cost });
    }
  }

  return async (search, askedPage) => {
    const experiments = (await sources.serving.fresh())?.settings.experiments ?? {};
    const listed = [
      ...new Set([
        ...Object.keys(experiments),
        ...(await sources.events.runs()).map(({ experiment }) => experiment),
      ]),
    ]
      .filter(
        (name) =>
          own(experiments, name)?.cohorts.length !== 0 && name.toLowerCase().includes(search.toLowerCase()),
      )
      .map((name): Omit<Summary, "counted"> => {
        const experiment = own(experiments, name);
        return { name, status: experiment ? statusOf(experiment) : "not in the settings" };
      })
      .sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
    const pages = Math.max(1, Math.ceil(listed.length / PAGE_SIZE));
    const page = Math.min(Math.max(Math.floor(askedPage) || 1, 1), pages);
    const shown = listed.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);

    counting ??= countAll(shown.map(({ name }) => name)).finally(() => (counting = undefined));
    await Promise.race([counting, sleep(PATIENCE, undefined, { ref: false })]);
    return {
      summaries: shown.map((one) => ({ ...one, counted: counts.get(one.name)?.counted })),
      search,
      page,
      pages,
    };
  };
}
