// What the proxy leaves on a request for the rest of the server.

/** On a request that the proxy has left without an id, to tell it from one that the proxy never saw. */
export const NO_ID_HEADER = "x-expt-no-id";

/** The value of `NO_ID_HEADER` where the visitor has refused consent. Otherwise it is "1". */
export const REFUSED = "refused";

/** On a HEAD, and on a fetch of the router that is no action. If it reaches a route handler, nobody sees the answer. */
export const UNSEEN_HEADER = "x-expt-unseen";

/** The parameters of the address that start with "expt". A layout cannot read the address, and a preview link is in it. */
export const QUERY_HEADER = "x-expt-query";

/** Whether the documented matcher keeps this request from the proxy: its body is 1 MB or more, or of unknown size. */
export const isUpload = (headers: Pick<Headers, "get" | "has">): boolean =>
  headers.has("transfer-encoding") || Number(headers.get("content-length")) >= 1_000_000;
