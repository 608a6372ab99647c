import { Refusal } from "../model/errors.js";

export const MAX_BODY_BYTES = 2 ** 20;

const tooLarge = (limit: number): Refusal =>
  new Refusal(413, `The body is over the limit of ${limit} bytes.`);

/** Reads a stream, and gives up as soon as it is past the limit. */
async function readStream(stream: ReadableStream<Uint8Array> | null, limit: number): Promise<ArrayBuffer> {
  const reader = stream?.getReader();
  const chunks: Uint8Array[] = [];
  for (let length = 0; reader;) {
    const { value } = await reader.read();
    if (!value) break;
    if ((length += value.length) > limit) throw tooLarge(limit);
    chunks.push(value);
  }
  return new Blob(chunks).arrayBuffer();
}

/** A request's body as it was sent. */
export async function readBytes(request: Request, limit: number): Promise<ArrayBuffer> {
  const declared = request.headers.get("content-length");
  if (Number(declared) > limit) throw tooLarge(limit);
  try {
    return await (declared === null ? readStream(request.body, limit) : request.arrayBuffer());
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(400, "The body broke off.");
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
