// What the proxy leaves on a request for the rest of the server.

export const COOKIE = "expt_id";

/** On a request that the proxy has left without an id, to tell it from one that the proxy never saw. */
export const NO_ID_HEADER = "x-expt-no-id";

/** On a HEAD, and on a fetch of the router that is no action. If it reaches a route handler, nobody sees the answer. */
export const UNSEEN_HEADER = "x-expt-unseen";

/** The cookie's text goes into events and stores, so anything unlike an id counts as none. */
export const idIn = (cookie: { value: string } | undefined): string | undefined =>
  cookie && /^[\w.-]{1,128}$/.test(cookie.value) ? cookie.value : undefined;
