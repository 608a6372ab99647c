"use client";
import { type Source, useSource } from "@expt/react/internal";
import { useRouter } from "next/navigation.js";
import {
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useMemo,
} from "react";
import type { Report, View } from "../wire.js";
import { competeForId } from "./claim.js";
import { refreshOnce, watchVisitorActions } from "./refresh.js";
import { reportWatchers } from "./report-watchers.js";
import { send } from "./reporter.js";
import { type ShownUser, shownUser } from "./shown-user.js";

interface Props {
  views: Record<string, View>;
  /** What server components have activated and tracked, which counts once this is on the screen. */
  reports: Report[];
  /** Where to report. A visitor who is not counted has no route. */
  route: string | undefined;
  /** Differs from visitor to visitor, so that one who signs in is exposed anew. */
  visitor: string;
  /** The label of the cookie's id while that is new, and another tab may have been given a different one. */
  candidate: string | undefined;
  children?: ReactNode;
}

const Context = createContext<Source<ShownUser> | undefined>(undefined);

export function useProvided(): Source<ShownUser> {
  const source = useContext(Context);
  if (!source) throw new Error("[expt] This component needs the <Experiments> of createExperiments above it");
  return source;
}

export function Provider({ views, reports, route, visitor, candidate, children }: Props): ReactElement {
  const router = useRouter();
  const onStale = (): void => refreshOnce(visitor, () => router.refresh());
  // By value: each render on the server sends new objects.
  const user = useMemo(
    () =>
      shownUser(views, (report) => {
        for (const watcher of reportWatchers) watcher(report, visitor, route);
        if (route) send({ route, visitor, candidate, onStale }, report);
      }),
    [JSON.stringify(views), route, visitor],
  );
  useLayoutEffect(() => (route ? watchVisitorActions() : undefined), [route]);
  useLayoutEffect(() => (candidate ? competeForId(candidate, onStale) : undefined), [candidate]);
  useLayoutEffect(() => reports.forEach(user.report), [user, reports]);
  return createElement(Context.Provider, { value: useSource(user) }, children);
}
