// The runtime's fixed numbers; times are in milliseconds. Bundlers inline them, since this file imports nothing.

/** Past this, `setTimeout` overflows and fires at once. */
export const LONGEST_DELAY = 2_147_483_647;
export const REMEMBERED_MESSAGES = 1000;

export const MAX_BATCH_EVENTS = 1000;
export const MAX_BATCH_BYTES = 900_000;
/** All `keepalive` bodies of a page share 64 KiB. */
export const KEEPALIVE_BYTES = 60_000;
/** In a page, so that a few batches fit into that together. */
export const PAGE_BATCH_BYTES = 20_000;
export const FIRST_BACKOFF = 200;
export const MAX_BACKOFF = 30_000;
export const MAX_RETRY_AFTER = 3_600_000;
/** How long a request with `waitUntil` gathers events before it sends them. */
export const GATHER_TIME = 10;
/** Work or a timer that is this late may have died with the request that began it. */
export const OVERDUE_AFTER = 250;
/** A request that starts this long after a silent server's timeout has ended gets a whole timeout again. */
export const SILENCE_GAP = 100;

export const MAX_POLL_BACKOFF = 300_000;
export const DEFAULT_TTL = 7_200_000;
export const MIN_TTL = 60_000;

/** In Web Storage, as characters of JSON. */
export const MAX_RECORDS_LENGTH = 100_000;
export const MAX_CACHE_LENGTH = 500_000;
/** How long after a write another tab may still have been unaware of it. */
export const RACE_WINDOW = 3000;

/** Events that may wait, unless the app says otherwise. */
export const DEFAULT_MAX_QUEUE = 10_000;

/** Sign-ins that a client remembers having sent, or having failed to carry over. */
export const REMEMBERED_LINKS = 10_000;
/** Once a user has this many earlier ids, only those that have records are added. */
export const MAX_IDS_WITHOUT_RECORDS = 100;
export const DAY = 86_400_000;
/** A goal's time before this, which is in 1973, was given in seconds. */
export const EARLIEST_TIME = 1e11;
