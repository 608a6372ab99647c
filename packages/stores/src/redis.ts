import type { AssignmentRecord, CacheOptions } from "@expt/runtime";
import { toRecord, toRow } from "./rows.js";
import { mergeInto } from "./swap.js";
import type { FullAsyncStore } from "./types.js";

// With `declaration`, the compiler must be able to name these in an app that exports its store.
export type { FullAsyncStore };

export interface NodeRedis {
  hGetAll: unknown;
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
}

export interface IoRedis {
  hgetall: unknown;
  eval(script: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
}

/** A client or cluster of `redis` (node-redis) or `ioredis`. */
export type RedisConnection = NodeRedis | IoRedis;

export interface RedisStoreOptions extends CacheOptions {
  /** Starts each key. Default `"expt:"`. */
  keyPrefix?: string | undefined;
  /** Forgets a user who has not been read or written for this many milliseconds. Default: never. */
  expireAfter?: number | undefined;
}

export type RedisStore = FullAsyncStore;

// Format 1: one hash per user, so that every command touches one key and Redis Cluster can route it.
// A field is an experiment, and its value the JSON list [cohort, salt, progress, metaData].
const RENEW = "if ARGV[1] ~= '' then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end";
const GET = `${RENEW} return redis.call('HGET', KEYS[1], ARGV[2])`;
const GET_ALL = `${RENEW} return redis.call('HGETALL', KEYS[1])`;
const SET = `
  local held, run = redis.call('HGET', KEYS[1], ARGV[2]), ARGV[3]
  local isAhead = held and held:sub(1, #run) == run and held:sub(#run + 1, #run + 1) > ARGV[4]
  if not isAhead then redis.call('HSET', KEYS[1], ARGV[2], run .. ARGV[4] .. ARGV[5]) end
  ${RENEW}`;
// Gives 1 if it has written, and otherwise the value that it found. Empty text stands for none.
const SWAP = `
  local held = redis.call('HGET', KEYS[1], ARGV[2]) or ''
  if held ~= ARGV[3] then return held end
  redis.call('HSET', KEYS[1], ARGV[2], ARGV[4])
  ${RENEW}
  return 1`;

/**
 * An asynchronous store on your own Redis connection.
 *
 * @example
 * createClient({ settings, storage: redisStore(redis, { expireAfter: 90 * 86_400_000 }) });
 */
export function redisStore(
  redis: RedisConnection,
  { keyPrefix = "expt:", expireAfter, ttl, alwaysUseCachedSettings }: RedisStoreOptions = {},
): RedisStore {
  if (typeof redis?.eval !== "function")
    throw new TypeError("[expt] redisStore needs a redis or ioredis client");
  if (expireAfter !== undefined && !(Number.isSafeInteger(expireAfter) && expireAfter > 0)) {
    throw new TypeError("[expt] expireAfter must be a whole number of milliseconds above 0");
  }
  const expiry = String(expireAfter ?? "");
  const userKey = (userId: string): string => `${keyPrefix}v1:user:${userId}`;
  const settingsKey = (sdkKey: string): string => `${keyPrefix}v1:settings:${sdkKey}`;
  const run = (script: string, key: string, ...values: string[]): Promise<unknown> =>
    "hGetAll" in redis
      ? redis.eval(script, { keys: [key], arguments: values })
      : redis.eval(script, 1, key, ...values);

  async function swap(
    expected: string | undefined,
    record: AssignmentRecord,
  ): Promise<true | string | undefined> {
    const { userId, experiment } = record;
    const answer = String(
      await run(SWAP, userKey(userId), expiry, experiment, expected ?? "", encode(record).join("")),
    );
    return answer === "1" || answer || undefined;
  }

  return {
    canMerge: true,
    ttl,
    alwaysUseCachedSettings,
    async get(userId, experiment) {
      const value = await run(GET, userKey(userId), expiry, experiment);
      return value ? decode(userId, experiment, value) : undefined;
    },
    async getAll(userId) {
      const fields = (await run(GET_ALL, userKey(userId), expiry)) as unknown[];
      return fields.flatMap((field, at) => (at % 2 ? [] : decode(userId, String(field), fields[at + 1])));
    },
    async set(record, merge) {
      const { userId, experiment } = record;
      if (typeof merge !== "function") await run(SET, userKey(userId), expiry, experiment, ...encode(record));
      else
        await mergeInto<string>(
          { swap, decode: (value) => decode(userId, experiment, value) },
          record,
          merge,
        );
    },
    deleteUser: async (userId) => void (await run("redis.call('DEL', KEYS[1])", userKey(userId))),
    async getSettings(sdkKey) {
      const text = await run("return redis.call('GET', KEYS[1])", settingsKey(sdkKey));
      return text ? JSON.parse(String(text)) : undefined;
    },
    async setSettings(cached) {
      await run("redis.call('SET', KEYS[1], ARGV[1])", settingsKey(cached.sdkKey), JSON.stringify(cached));
    },
  };
}

/** A field's value in three pieces, so that a script can compare the run and the progress. */
function encode(record: AssignmentRecord): [run: string, progress: string, rest: string] {
  const { cohort, salt, progress, meta_data } = toRow(record);
  return [`[${JSON.stringify(cohort)},${JSON.stringify(salt)},`, String(progress), `,${meta_data}]`];
}

function decode(userId: string, experiment: string, value: unknown): AssignmentRecord {
  const [cohort, salt, progress, metaData] = JSON.parse(String(value));
  const record = toRecord(userId, { experiment, cohort, salt, progress, meta_data: null });
  return metaData ? { ...record, metaData } : record;
}
