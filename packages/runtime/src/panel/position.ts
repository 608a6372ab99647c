const KEY = "expt_panel";

/** Where the developer was in the panel. Switching a cohort loads the page again, and they should not lose their place. */
export interface Position {
  isOpen?: boolean;
  filter?: string;
  /** The `data-key` of the button that had the focus. */
  focus?: string | undefined;
}

export function loadPosition(): Position {
  try {
    return { ...JSON.parse(sessionStorage.getItem(KEY) ?? "{}") };
  } catch {
    return {};
  }
}

export function savePosition(position: Position): void {
  try {
    if (position.isOpen) sessionStorage.setItem(KEY, JSON.stringify(position));
    else sessionStorage.removeItem(KEY);
  } catch {
    // Where storage is blocked, the panel starts closed.
  }
}
