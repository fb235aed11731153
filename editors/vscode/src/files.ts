// Free of the VS Code API, so that it can be unit-tested.
import { randomBytes } from "node:crypto";
import { mkdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";

/** Replaces the file whole or not at all. A link stays a link, permissions are kept, and a new folder is made. */
export async function writeAtomically(file: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const mode = (await stat(target).catch(() => undefined))?.mode;
  const draft = `${target}.${randomBytes(6).toString("hex")}.tmp`;
  await mkdir(path.dirname(target), { recursive: true });
  try {
    await writeFile(draft, content, { flag: "wx", mode });
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Whether the editor, in making `text` of `bytes`, met characters that it could not decode. */
export function lostInDecoding(text: string, bytes: Uint8Array): boolean {
  const count = (whole: string, part: string) => whole.split(part).length;
  return count(text, "\ufffd") > count(Buffer.from(bytes).toString("latin1"), "\xef\xbf\xbd");
}
