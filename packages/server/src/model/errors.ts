/** A refused connection to a name with several addresses has no message of its own. */
export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** A request that cannot be served. The message goes to the caller. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 403 | 404 | 408 | 409 | 413 | 415 | 429,
    message: string,
  ) {
    super(message);
  }
}

/** A database is away or refused a statement. A request that meets this gets 503, and any other error is a bug. */
export class DatabaseFailure extends Error {}
