import { entryOf } from "@expt/runtime/internal";
import type { Run } from "../database/event-log.js";
import type { Tally, TallyPlan } from "./tally.js";

type Count = (run: Run, plan: TallyPlan) => Promise<Tally>;

/** People who ask the same question while it is being counted share that count. Nothing is kept afterwards. */
export function sharing(count: Count): Count {
  const underWay = new Map<string, Promise<Tally>>();
  return (run, plan) => {
    const key = JSON.stringify([run, { ...plan, now: undefined }]);
    return entryOf(underWay, key, () => count(run, plan).finally(() => underWay.delete(key)));
  };
}
