import { Refusal } from "../model/errors.js";

/** The most memory that unfinished request bodies may take together, in one process. */
export const MAX_HELD_BYTES = 32 * 2 ** 20;
/** What a piece of a body costs in memory besides its bytes, roughly. It matters when the pieces are tiny. */
const PIECE_OVERHEAD = 512;

/** A request whose body was not read to its end, so that its connection must be closed. */
export class StoppedUpload extends Refusal {}

/** The uploads that hold memory, the oldest first. */
const holders = new Set<Upload>();
let heldBytes = 0;

/** A request body that is still arriving. It is stopped when its time is up, or when newer ones need its memory. */
export class Upload {
  private bytes = 0;
  private cause: StoppedUpload | undefined;
  private interrupt: ((cause: StoppedUpload) => void) | undefined;
  private readonly timer: ReturnType<typeof setTimeout>;

  /** `timeout` is in milliseconds. An upload that `isExempt` takes no part in the limit on memory. */
  constructor(private readonly options: { timeout: number; isExempt: boolean }) {
    this.timer = setTimeout(
      () => this.stop(new StoppedUpload(408, `The body did not arrive within ${options.timeout / 1000} s.`)),
      options.timeout,
    );
  }

  /** Settles as `reading` does, or rejects once the upload is stopped. */
  waitFor<Result>(reading: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      reading.then(resolve, reject);
      this.interrupt = reject;
      if (this.cause) reject(this.cause);
    });
  }

  /** Accounts for a piece of the body. The oldest uploads give way, so that stalled ones cannot keep others out. */
  hold(length: number): void {
    if (this.options.isExempt || this.cause) return;
    holders.add(this);
    this.bytes += length + PIECE_OVERHEAD;
    heldBytes += length + PIECE_OVERHEAD;
    for (const oldest of holders) {
      if (heldBytes <= MAX_HELD_BYTES) break;
      oldest.stop(new StoppedUpload(429, "Too many bodies are arriving at once. Send this again."));
    }
  }

  /** Must be called in the end, whatever became of the body. */
  end(): void {
    clearTimeout(this.timer);
    if (holders.delete(this)) heldBytes -= this.bytes;
  }

  private stop(cause: StoppedUpload): void {
    this.end();
    this.cause = cause;
    this.interrupt?.(cause);
  }
}
