import type { ByName } from "../model/compiled.js";

export const isString = (value: unknown): value is string => typeof value === "string";

export const isFunction = (value: unknown): value is (...args: never[]) => unknown =>
  typeof value === "function";

export const isList: (value: unknown) => value is readonly unknown[] = Array.isArray;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !isList(value);

/** Looks a name up without finding what `Object.prototype` holds. */
export const own = <T>(table: ByName<T> | undefined, name: string): T | undefined =>
  table && isString(name) && Object.hasOwn(table, name) ? table[name] : undefined;

/** A copy that the app may change without changing the settings. */
export const copyJson = <T>(value: T): T =>
  typeof value === "object" ? JSON.parse(JSON.stringify(value)) : value;

/** `crypto.randomUUID` is missing from pages served over plain HTTP and from React Native. */
export const randomId = (): string =>
  globalThis.crypto?.randomUUID?.() ?? "xxx".replace(/x/g, () => Math.random().toString(36).slice(2));

/** The entry under a key, made first if there is none. */
export function entryOf<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

export const ignore = (): void => {};
