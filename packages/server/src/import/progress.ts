const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  show(activity: string, share: number): void;
  clear(): void;
}

/** One line that is redrawn in place. Where the output is not a terminal, nothing is written. */
export function progressOn(output: { isTTY?: boolean; write(text: string): unknown }): Progress {
  let drawnAt: number | undefined;
  return {
    show(activity, share) {
      if (!output.isTTY || (drawnAt !== undefined && performance.now() - drawnAt < REDRAW_MS)) return;
      drawnAt = performance.now();
      output.write(`${CLEAR_LINE}${activity}: ${Math.floor(100 * share)}%`);
    },
    clear() {
      if (drawnAt !== undefined) output.write(CLEAR_LINE);
      drawnAt = undefined;
    },
  };
}
