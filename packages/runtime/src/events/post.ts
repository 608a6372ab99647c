import { type Endpoint, retryAfter } from "../remote/http.js";

/** What became of a batch: the server answered for each event, and dropped those with a cause, or it did not. */
export type Outcome = { dropCauseOf(index: number): unknown } | { error: unknown; retryAfter: number };

/** The reasons for rejected events, by their place. A collector may answer with plain text, or with no body at all. */
function readRejections(text: string): Map<number, string> {
  try {
    const { rejected } = JSON.parse(text) as { rejected: { index: number; reason: string }[] };
    return new Map(rejected.map(({ index, reason }) => [index, `rejected: ${reason}`]));
  } catch {
    return new Map();
  }
}

/** A web page in answer comes from a login portal or a wrong address, not from a collector. */
const WEB_PAGE = /^[^{]*</;

/** Whether the server would refuse the same batch again. A timeout (408) or a rate limit (429) passes. */
const isFinalRefusal = (status: number): boolean =>
  status >= 400 && status < 500 && status !== 408 && status !== 429;

/** Posts events that are JSON already. Never rejects. */
export async function post(
  endpoint: Endpoint,
  events: readonly string[],
  keepalive: boolean,
): Promise<Outcome> {
  try {
    const [reply, text] = await endpoint.request({
      method: "POST",
      headers: { "content-type": "text/plain" },
      body: `{"sentAt":${Date.now()},"events":[${events.join()}]}`,
      keepalive,
    });
    const { ok, status } = reply;
    const error = `HTTP ${status}`;
    if (ok ? WEB_PAGE.test(text) : !isFinalRefusal(status)) return { error, retryAfter: retryAfter(reply) };
    const rejections = readRejections(text);
    return { dropCauseOf: (index) => rejections.get(index) ?? (!ok && error) };
  } catch (error) {
    return { error, retryAfter: 0 };
  }
}
