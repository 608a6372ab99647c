import type { Report } from "../wire.js";

/** They hear of every report, also of a visitor who is not counted and so has no route. The panel is one. */
export const reportWatchers = new Set<(report: Report, visitor: string, route: string | undefined) => void>();
