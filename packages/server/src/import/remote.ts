import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { messageOf } from "../model/errors.js";
import { MAX_EVENTS } from "../model/event-limits.js";
import type { Outgoing } from "./spool.js";

const MAX_BATCH_BYTES = 1_000_000;
const MAX_ATTEMPTS = 8;
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 30_000;
const REQUEST_TIMEOUT_MS = 60_000;
const RETRIED_STATUSES = [408, 429, 500, 502, 503, 504];

const goalsSchema = z.object({
  goals: z.array(z.object({ name: z.string(), external: z.boolean().optional() })),
  bucketBy: z.array(z.string()),
});
const receiptSchema = z.object({
  accepted: z.int(),
  rejected: z.array(z.object({ index: z.int().min(0), reason: z.string() })),
});

export type SharedGoals = z.infer<typeof goalsSchema>;
export type Receipt = z.infer<typeof receiptSchema>;

/** The server that an import goes to. */
export interface Remote {
  sharedGoals(): Promise<SharedGoals>;
  /** Safe to repeat, since every event has an id. */
  send(batch: readonly Outgoing[]): Promise<Receipt>;
}

/** A status of 0 means that no answer came. */
interface Answer {
  status: number;
  body: unknown;
  /** The error in words. */
  detail: string;
  retryAfterMs: number;
}

const bodyOf = (batch: readonly Outgoing[]): string =>
  `{"events":[${batch.map(({ json }) => json).join(",")}]}`;

/** Groups events into batches within the server's limits. */
export function* batchesOf(events: Iterable<Outgoing>): Generator<Outgoing[]> {
  const emptySize = bodyOf([]).length;
  let [batch, bytes] = [[] as Outgoing[], emptySize];
  for (const event of events) {
    const size = Buffer.byteLength(event.json) + 1;
    if (batch.length === MAX_EVENTS || (batch.length > 0 && bytes + size > MAX_BATCH_BYTES)) {
      yield batch;
      [batch, bytes] = [[], emptySize];
    }
    batch.push(event);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

async function request(url: string, token: string, body: string | undefined): Promise<Answer> {
  try {
    const reply = await fetch(url, {
      method: body === undefined ? "GET" : "POST",
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    });
    const text = await reply.text();
    const json = await new Response(text).json().catch(() => undefined);
    const reason =
      z.object({ error: z.string() }).safeParse(json).data?.error ?? reply.headers.get("location");
    return {
      status: reply.status,
      body: json,
      detail: `${url} answered ${reply.status}${reason ? `: ${reason.slice(0, 300)}` : "."}`,
      retryAfterMs: 1000 * Number(reply.headers.get("retry-after")) || 0,
    };
  } catch (error) {
    const detail = `Cannot reach ${url}: ${messageOf((error as Error).cause ?? error)}.`;
    return { status: 0, body: undefined, detail, retryAfterMs: 0 };
  }
}

/** `wait` passes the time before a retry. */
export function remoteAt(url: string, token: string, wait: (ms: number) => Promise<unknown> = sleep): Remote {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address || !/^https?:$/.test(address.protocol) || address.username || address.password)
    throw new Error("--url must be the server's http or https address, without a user or a password.");
  // The error that fetch gives for such a header would print the token.
  if (/[^\x20-\xff]/.test(token))
    throw new Error("EXPT_ADMIN_TOKEN holds a character that cannot be sent in a header.");
  const base = address.origin + address.pathname.replace(/\/+$/, "");

  async function ask(path: string, body?: string): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      const answer = await request(base + path, token, body);
      // No answer to the first request more likely means a wrong address than a restart.
      const mayPass = answer.status === 0 ? body !== undefined : RETRIED_STATUSES.includes(answer.status);
      if (!mayPass) return answer;
      if (attempt === MAX_ATTEMPTS) throw new Error(`${answer.detail} It was tried ${MAX_ATTEMPTS} times.`);
      await wait(
        Math.min(Math.max(FIRST_WAIT_MS * 2 ** (attempt - 1), answer.retryAfterMs), LONGEST_WAIT_MS),
      );
    }
  }

  function read<Body>({ status, body, detail }: Answer, schema: z.ZodType<Body>): Body {
    if (status === 401) throw new Error(`${base} does not accept the token in EXPT_ADMIN_TOKEN.`);
    if (status !== 200) throw new Error(detail);
    const { data } = schema.safeParse(body);
    if (!data) throw new Error(`${base} does not answer as an expt server does. Check --url.`);
    return data;
  }

  return {
    async sharedGoals() {
      const answer = await ask("/v1/goals");
      if (answer.status === 404)
        throw new Error(
          `${base} has no route /v1/goals. Importing needs a newer expt-server there: upgrade it, or check --url.`,
        );
      return read(answer, goalsSchema);
    },
    send: async (batch) =>
      read(
        await ask("/v1/events", bodyOf(batch)),
        receiptSchema.refine(
          ({ accepted, rejected }) =>
            accepted + rejected.length === batch.length &&
            rejected.every(({ index }) => index < batch.length),
        ),
      ),
  };
}
