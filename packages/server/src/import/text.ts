import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import iconv from "iconv-lite";

/** A file that can be read as text more than once. */
export interface TextFile {
  path: string;
  size: number;
  encoding: "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";
  /** The beginning of the text, in which the format and the header are looked for. */
  head: string;
}

/** The most characters that one row may have. */
export const LONGEST_ROW = 2 ** 20;
const HEAD_BYTES = 2 ** 18;

/** How files of other formats begin, in hexadecimal. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^504b0304/, "is a workbook or a ZIP archive. Save it as CSV, or unpack it"],
  [/^d0cf11e0/, "is an Excel workbook. Save it as CSV"],
  [/^(1f8b|28b52ffd)/, "is compressed. Unpack it first"],
  [/^5041523115/, "is a Parquet file. Export CSV or JSON Lines instead"],
];

/** Byte-order marks, and where the zero bytes fall in Latin text that has no such mark. */
const ENCODINGS: [RegExp, TextFile["encoding"]][] = [
  [/^fffe0000/, "utf-32le"],
  [/^0000feff/, "utf-32be"],
  [/^efbbbf/, "utf-8"],
  [/^(fffe|..00..00)/, "utf-16le"],
  [/^(feff|00..00..)/, "utf-16be"],
];

async function isAllUtf8(path: string): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of createReadStream(path)) decoder.decode(chunk as Buffer, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

const withPlainLineEnds = (text: string): string => text.replace(/\r\r?\n|\r/g, "\n");

/** Finds out how a file is encoded. Without a sign of UTF-16 or UTF-32, it is UTF-8 if it can be, and else Windows-1252. */
export async function openText(path: string): Promise<TextFile> {
  const facts = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ENOENT" ? new Error(`There is no file ${path}.`) : error;
  });
  if (!facts.isFile())
    throw new Error(`${path} is not a regular file. Save the rows in one, since it is read more than once.`);
  const handle = await open(path);
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES)).finally(() => handle.close());
  const bytes = buffer.subarray(0, bytesRead);
  const start = bytes.toString("hex", 0, 8);

  const otherFormat = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (otherFormat) throw new Error(`${path} ${otherFormat[1]}.`);
  const encoding =
    ENCODINGS.find(([pattern]) => pattern.test(start))?.[1] ??
    ((await isAllUtf8(path)) ? "utf-8" : "windows-1252");
  return { path, size: facts.size, encoding, head: withPlainLineEnds(iconv.decode(bytes, encoding)) };
}

/** Gives the text in pieces, with "\n" for every kind of line end. */
export async function* readText(file: TextFile, onBytes: (read: number) => void): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(file.encoding);
  const stream = createReadStream(file.path);
  let held = "";
  for await (const chunk of stream) {
    const text = held + decoder.write(chunk as Buffer);
    // The "\n" that belongs to a "\r" may come in the next piece.
    held = /\r*$/.exec(text.slice(-2))![0];
    yield withPlainLineEnds(text.slice(0, text.length - held.length));
    onBytes(stream.bytesRead);
  }
  yield withPlainLineEnds(held + (decoder.end() ?? ""));
}

/** Whether text that was read as Windows-1252 had been written in UTF-8, as happens when two files are joined. */
export const wasUtf8 = (text: string): boolean => isUtf8(iconv.encode(text, "windows-1252"));
