import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { constants } from "node:os";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileFailure } from "./failure.js";

type Chunks = AsyncIterable<ArrayBufferView>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function* asBytes(chunks: Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

async function writeAll(file: FileHandle, chunks: Chunks): Promise<void> {
  try {
    for await (const bytes of asBytes(chunks)) await file.writeFile(bytes);
  } finally {
    await file.close();
  }
}

/** Writes beside `path` and renames, so that `path` is never half written, whatever fails. */
async function replaceFile(path: string, mode: number | undefined, chunks: Chunks): Promise<void> {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${randomUUID()}.part`);
  const removeDraft = (): void => rmSync(draft, { force: true });
  const interrupt = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
  const file = await open(draft, "wx", mode);
  process.once("exit", removeDraft);
  for (const signal of SIGNALS) process.once(signal, interrupt);
  await writeAll(file, chunks);
  await rename(draft, path);
}

/** Writes a file, or standard output for "-". If `chunks` throws, a file is left as it was. */
export async function writeOutput(path: string, chunks: Chunks): Promise<void> {
  try {
    if (path === "-") {
      await pipeline(asBytes(chunks), process.stdout, { end: false });
      return;
    }
    const existing = await stat(path).catch(() => undefined);
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) await writeAll(await open(path, "w"), chunks);
    else await replaceFile(existing ? await realpath(path) : path, existing?.mode, chunks);
  } catch (error) {
    throw error instanceof Error && "errno" in error ? fileFailure("write", path, error) : error;
  }
}
