import { messageOf } from "../model/errors.js";

/**
 * A body that is read from `texts` as fast as the client takes it. The first text is read at once, so that an early
 * failure gets an error status. A later one breaks the connection, so that a part is never taken for the whole.
 */
export async function streamOf(
  texts: AsyncGenerator<string>,
  log: (message: string) => void,
): Promise<ReadableStream<Uint8Array>> {
  let first: IteratorResult<string> | undefined = await texts.next();
  return new ReadableStream({
    async pull(controller) {
      let next = first;
      first = undefined;
      try {
        while (!next || next.value === "") next = await texts.next();
      } catch (error) {
        log(`A download broke off: ${messageOf(error)}`);
        throw error;
      }
      if (next.done) controller.close();
      else controller.enqueue(Buffer.from(next.value));
    },
    cancel: async () => void (await texts.return(undefined)),
  });
}
