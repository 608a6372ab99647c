import type { CallOptions, Client, ClientMode, Schema, TrackOptions, User } from "@expt/runtime";
import {
  ErrorCode,
  type EvaluationContext,
  type FlagValueType,
  type JsonValue,
  OpenFeatureEventEmitter,
  type Provider,
  ProviderEvents,
  type ResolutionDetails,
  type TrackingEventDetails,
} from "@openfeature/server-sdk";
import { failure, findFlag, resolveFlag } from "./resolve.js";

type Resolution<T> = Promise<ResolutionDetails<T>>;

/**
 * Serves OpenFeature's server SDK from an expt client. The context's `targetingKey` is the user id, and its
 * other fields are the attributes.
 *
 * @example
 * await OpenFeature.setProviderAndWait(new ExptProvider(createClient({ settings })));
 * await OpenFeature.getClient().getStringValue("map_size", "status_quo", { targetingKey: "u-42" });
 */
export class ExptProvider<S extends Schema = Schema, M extends ClientMode = ClientMode> implements Provider {
  readonly metadata = { name: "expt" } as const;
  readonly runsOn = "server";
  readonly events = new OpenFeatureEventEmitter();
  readonly #client: Client;
  readonly #tracking = new Set<Promise<unknown>>();
  #unsubscribe: (() => void) | undefined;

  constructor(client: Client<S, M>) {
    // OpenFeature's keys are plain text, so the client's types end here.
    this.#client = client as unknown as Client;
  }

  /** Never fails: without fetched settings, the built-in ones decide. */
  async initialize(): Promise<void> {
    await this.#client.ready();
    this.#unsubscribe ??= this.#client.subscribe(() => this.events.emit(ProviderEvents.ConfigurationChanged));
  }

  /** Delivers all events so far. The client stays open, since it is yours. */
  async onClose(): Promise<void> {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    await Promise.all(this.#tracking);
    await this.#client.flush();
  }

  resolveBooleanEvaluation(key: string, fallback: boolean, context: EvaluationContext): Resolution<boolean> {
    return this.#resolve(key, "boolean", fallback, context);
  }

  resolveStringEvaluation(key: string, fallback: string, context: EvaluationContext): Resolution<string> {
    return this.#resolve(key, "string", fallback, context);
  }

  resolveNumberEvaluation(key: string, fallback: number, context: EvaluationContext): Resolution<number> {
    return this.#resolve(key, "number", fallback, context);
  }

  resolveObjectEvaluation<T extends JsonValue>(
    key: string,
    fallback: T,
    context: EvaluationContext,
  ): Resolution<T> {
    return this.#resolve(key, "object", fallback, context);
  }

  /** The user's `track`, for shared goals and others. `details` may hold `value`, `eventId`, `time` and `bucketBy`. */
  track(goal: string, context: EvaluationContext, details?: TrackingEventDetails): void {
    const { value, eventId, time, bucketBy } = (details ?? {}) as TrackOptions;
    const work = this.#userOf(context).then((user) => {
      user.track(goal, { value, eventId, time, bucketBy });
      this.#tracking.delete(work);
    });
    this.#tracking.add(work);
  }

  #userOf({ targetingKey = "", ...attributes }: EvaluationContext): Promise<User> {
    const { userAgent, userIpAddress, previousId, consent } = attributes as CallOptions;
    return this.#client.loadUser(targetingKey, attributes as Record<string, string>, {
      userAgent,
      userIpAddress,
      previousId,
      consent,
    });
  }

  async #resolve<T>(
    key: string,
    type: FlagValueType,
    fallback: T,
    context: EvaluationContext,
  ): Resolution<T> {
    const flag = findFlag(this.#client.settings, key);
    if (!flag)
      return failure(fallback, ErrorCode.FLAG_NOT_FOUND, `There is no experiment or variable "${key}"`);
    if ((context.targetingKey ?? "") === "")
      return failure(fallback, ErrorCode.TARGETING_KEY_MISSING, "targetingKey must be the user's id");
    return resolveFlag(await this.#userOf(context), flag, type, fallback);
  }
}
