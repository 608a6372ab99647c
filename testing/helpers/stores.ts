import { setTimeout as sleep } from "node:timers/promises";
import { memoryStorage } from "@expt/runtime";

/** An asynchronous store, which keeps only what JSON can hold. `inner` shows what it has. */
export function laterStore({ hasGetAll = true } = {}) {
  const inner = memoryStorage();
  const later =
    (method) =>
    async (...args) => (await sleep(1), inner[method](...JSON.parse(JSON.stringify(args))));
  return { inner, get: later("get"), set: later("set"), ...(hasGetAll && { getAll: later("getAll") }) };
}

/** Web Storage over a map. */
export function webStorage() {
  const items = new Map();
  return {
    items,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}
