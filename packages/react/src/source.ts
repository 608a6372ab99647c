import {
  useEffect,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from "react";

/** All layout effects run before any other. On a server neither kind runs, and React 18 warns of this one. */
export const useShownEffect = "window" in globalThis ? useLayoutEffect : useEffect;

/** What a provider hands down through its context. */
export interface Source<T> {
  /** What the server rendered with. Parts of the page may hydrate long after the provider. */
  readonly rendered: T;
  current: T;
  readonly listeners: Set<() => void>;
  readonly subscribe: (listener: () => void) => () => void;
}

function createSource<T>(rendered: T, current: T): Source<T> {
  const listeners = new Set<() => void>();
  return {
    rendered,
    current,
    listeners,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

const never = () => (): void => {};

/**
 * When a context changes above a Suspense boundary that has yet to hydrate, React swaps the server's content for
 * the fallback. So a provider that was hydrated keeps one source for good, and tells its readers of changes itself.
 */
export function useSource<T>(value: T, asRendered: () => T = () => value): Source<T> {
  const isHydrating = useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
  const [kept] = useState(() => (isHydrating && value ? createSource(asRendered(), value) : undefined));
  const source = useMemo(() => kept ?? createSource(value, value), [kept, value]);
  // Before the layout effects of the children, which must not activate a user who has been replaced.
  useInsertionEffect(() => void (source.current = value), [source, value]);
  useShownEffect(() => source.listeners.forEach((listener) => listener()), [source, value]);
  return source;
}

export const useCurrent = <T>(source: Source<T>): T =>
  useSyncExternalStore(
    source.subscribe,
    () => source.current,
    () => source.rendered,
  );
