// A file that is rewritten keeps the encoding and the byte-order mark that it was saved with.
import { isUtf8 } from "node:buffer";
import { OutputError } from "../output.js";

/** `text` as bytes, in the encoding of `old`, which is what the file at `path` holds. */
export function encodedLike(path: string, old: Buffer | undefined, text: string): Buffer {
  const mark = old?.subarray(0, 3).toString("hex") ?? "";
  if (mark.startsWith("fffe")) return Buffer.from(`\uFEFF${text}`, "utf16le");
  if (mark.startsWith("feff")) return Buffer.from(`\uFEFF${text}`, "utf16le").swap16();
  if (old && !isUtf8(old))
    throw new OutputError(path, "it is not UTF-8, so a rewrite would lose some of its characters. Save it as UTF-8.");
  return Buffer.from(mark === "efbbbf" ? `\uFEFF${text}` : text);
}
