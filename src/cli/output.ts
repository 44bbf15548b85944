import { rmSync } from "node:fs";
import { access, constants, type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { draftOf } from "../sim/node/files.js";
import { Failure, fileFailure } from "./failure.js";
import { SIGNALS, statusFor } from "./interrupt.js";

type Chunks = AsyncIterable<ArrayBufferView> | Iterable<ArrayBufferView>;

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
  const draft = draftOf(path);
  const removeDraft = (): void => rmSync(draft, { force: true });
  // Signals are caught before the draft exists, and acted on only after, so that none can leave it behind.
  for (const signal of SIGNALS) process.once(signal, () => void opening.finally(() => process.exit(statusFor(signal))));
  const opening = open(draft, "wx", mode);
  const file = await opening;
  process.once("exit", removeDraft);
  await writeAll(file, chunks);
  await rename(draft, path);
}

/** For a file that is written only after long work. */
export async function requireWritable(path: string): Promise<void> {
  if (path === "-") return;
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new Failure(`cannot write ${path}: it is a directory`);
  await access(existing ? path : dirname(path), constants.W_OK).catch((error: unknown) => {
    throw fileFailure("write", path, error);
  });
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
