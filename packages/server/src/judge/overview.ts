import { setTimeout as sleep } from "node:timers/promises";
import { own, statusOf } from "@expt/runtime/internal";
import { messageOf } from "../model/errors.js";
import { distinct } from "../model/lists.js";
import { isMarker } from "../model/published.js";
import type { Results, Verdict } from "../model/results.js";
import { MAX_UNPUBLISHED_RUNS } from "../store/run-quota.js";
import { resultsFor } from "./results.js";
import type { Sources } from "./sources.js";
import { usersIn } from "./statistics/compare.js";

export interface Summary {
  name: string;
  status: Results["status"] | "not in the settings";
  /** Missing while they are still being counted. */
  counted: { users: number; verdict: Verdict } | "failed" | undefined;
}

export interface Overview {
  summaries: Summary[];
  search: string;
  page: number;
  pages: number;
}

const PAGE_SIZE = 25;
/** The longest that the list waits for counts, in milliseconds. Counting then goes on behind it. */
const COUNT_WAIT = 2000;
/** A count is reused for this many times as long as it took, so that the list costs little on large data. */
const REUSE = 20;
const QUICK = 100;
const ORDER: Summary["status"][] = ["running", "paused", "draft", "finished", "not in the settings"];

/** Gives a page of the list of experiments, running ones first. */
export function overviews(sources: Sources): (search: string, page: number) => Promise<Overview> {
  const counts = new Map<string, { counted: Summary["counted"]; goodUntil: number }>();
  let counting: Promise<void> | undefined;

  /** One experiment that cannot be counted must not hide the others. */
  async function summaryOf(experiment: string): Promise<Summary["counted"]> {
    try {
      const results = await resultsFor(sources, { experiment });
      return { users: usersIn(results), verdict: results.verdict };
    } catch (error) {
      sources.log(`The experiment ${JSON.stringify(experiment)} could not be counted: ${messageOf(error)}`);
      return "failed";
    }
  }

  async function countAll(names: readonly string[]): Promise<void> {
    for (const experiment of names) {
      if ((counts.get(experiment)?.goodUntil ?? 0) > Date.now()) continue;
      const start = Date.now();
      const counted = await summaryOf(experiment);
      const cost = Date.now() - start;
      counts.set(experiment, {
        counted,
        goodUntil: cost < QUICK || counted === "failed" ? 0 : Date.now() + REUSE * cost,
      });
    }
  }

  return async (search, askedPage) => {
    const experiments = (await sources.serving.fresh())?.settings.experiments ?? {};
    const stored = distinct((await sources.events.runs()).map(({ experiment }) => experiment));
    await sources.history.update();
    const wasPublished = (name: string): boolean => sources.history.lastRevisionOf(name) !== undefined;
    const listed = distinct([
      ...Object.keys(experiments),
      ...stored.filter(wasPublished).sort(),
      ...stored
        .filter((name) => !wasPublished(name))
        .slice(0, MAX_UNPUBLISHED_RUNS)
        .sort(),
    ])
      .filter((name) => !isMarker(name) && name.toLowerCase().includes(search.toLowerCase()))
      .map((name): Omit<Summary, "counted"> => {
        const experiment = own(experiments, name);
        return { name, status: experiment ? statusOf(experiment) : "not in the settings" };
      })
      .sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
    const pages = Math.max(1, Math.ceil(listed.length / PAGE_SIZE));
    const page = Math.min(Math.max(Math.floor(askedPage) || 1, 1), pages);
    const shown = listed.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);

    counting ??= countAll(shown.map(({ name }) => name)).finally(() => (counting = undefined));
    await Promise.race([counting, sleep(COUNT_WAIT, undefined, { ref: false })]);
    return {
      summaries: shown.map((one) => ({ ...one, counted: counts.get(one.name)?.counted })),
      search,
      page,
      pages,
    };
  };
}
