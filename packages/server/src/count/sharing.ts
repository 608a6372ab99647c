import { entryOf } from "@expt/runtime/internal";
import type { Count, Tally } from "../model/tally.js";

/** People who ask the same question while it is being counted share that count. Nothing is kept afterwards. */
export function sharing(count: Count): Count {
  const underWay = new Map<string, Promise<Tally>>();
  return (run, plan) => {
    const key = JSON.stringify([run, { ...plan, now: undefined }]);
    return entryOf(underWay, key, () => count(run, plan).finally(() => underWay.delete(key)));
  };
}
