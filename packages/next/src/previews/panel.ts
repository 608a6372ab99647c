"use client";
import type { PanelState, PanelView } from "@expt/runtime/internal/panel";
import { useEffect, useInsertionEffect } from "react";
import { reportWatchers } from "../browser/report-watchers.js";
import type { Report } from "../wire.js";

const EVENTS_NOTE = "Events of server actions and route handlers are not shown.";

// A layout and its page each render a `Panel`, and they share these.
let opening: Promise<PanelView> | undefined;
const listed = new Set<string>();
let isPreviewOn = false;

/** The view is loaded on demand, so that a page without the panel does not fetch it. */
const view = (): Promise<PanelView> =>
  (opening ??= import("@expt/runtime/internal/panel").then(({ openPanel }) => openPanel(EVENTS_NOTE)));

function list(report: Report, visitor: string, route: string | undefined): void {
  const key = JSON.stringify([visitor, report]);
  if (listed.has(key)) return;
  listed.add(key);
  const cause = isPreviewOn ? "a preview is on" : "the visitor is not counted";
  void view().then(({ addEvent }) => addEvent(report, route ? `reported to ${route}` : `not sent: ${cause}`));
}

export function Panel({ state }: { state: PanelState }): null {
  // Before the layout effects, in which exposures are reported.
  useInsertionEffect(() => {
    isPreviewOn = !!state.preview;
    reportWatchers.add(list);
  }, [state]);
  useEffect(() => void view().then(({ show }) => show(state)), [state]);
  return null;
}
