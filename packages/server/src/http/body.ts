import { Refusal } from "../model/errors.js";
import { Upload } from "./uploads.js";

export const MAX_BODY_BYTES = 2 ** 20;

/** How long a body may take to arrive, in milliseconds. Only the admin's settings may be larger than `MAX_BODY_BYTES`. */
const BODY_TIMEOUT = 20_000;
const LARGE_BODY_TIMEOUT = 300_000;
/** A body that is declared to be no longer than this is read in one step, which is faster. */
const SHORT_BODY_BYTES = 2 ** 16;

const tooLarge = (limit: number): Refusal =>
  new Refusal(413, `The body is over the limit of ${limit} bytes.`);

/** Reads a stream, and gives up as soon as it is past the limit or `upload` is stopped. */
async function readStream(
  stream: ReadableStream<Uint8Array> | null,
  limit: number,
  upload?: Upload,
): Promise<ArrayBuffer> {
  const reader = stream?.getReader();
  const chunks: Uint8Array[] = [];
  for (let length = 0; reader;) {
    const { value } = await (upload ? upload.waitFor(reader.read()) : reader.read());
    if (!value) break;
    if ((length += value.length) > limit) throw tooLarge(limit);
    upload?.hold(value.length);
    chunks.push(value);
  }
  return new Blob(chunks).arrayBuffer();
}

/** A request's body as it was sent. */
export async function readBytes(request: Request, limit: number): Promise<ArrayBuffer> {
  const declared = request.headers.get("content-length");
  if (Number(declared) > limit) throw tooLarge(limit);
  const isLarge = limit > MAX_BODY_BYTES;
  const upload = new Upload({ timeout: isLarge ? LARGE_BODY_TIMEOUT : BODY_TIMEOUT, isExempt: isLarge });
  try {
    if (declared === null || !(Number(declared) <= SHORT_BODY_BYTES))
      return await readStream(request.body, limit, upload);
    upload.hold(Number(declared));
    return await upload.waitFor(request.arrayBuffer());
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(400, "The body broke off.");
  } finally {
    upload.end();
  }
}

/** A request's body as text. The limit holds for a compressed body both before and after unpacking. */
export async function readText(request: Request, limit: number): Promise<string> {
  const encoding = request.headers.get("content-encoding")?.toLowerCase() ?? "identity";
  if (encoding !== "identity" && encoding !== "gzip")
    throw new Refusal(415, "The body must be plain or gzip.");
  let bytes = await readBytes(request, limit);
  if (encoding === "gzip") {
    const unpacked = new Blob([bytes]).stream().pipeThrough<Uint8Array>(new DecompressionStream("gzip"));
    bytes = await readStream(unpacked, limit).catch((error: unknown) => {
      throw error instanceof Refusal ? error : new Refusal(400, "The body is not gzip.");
    });
  }
  return new TextDecoder().decode(bytes);
}
