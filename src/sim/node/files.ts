import { randomUUID } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { messageOf } from "../../core/errors.js";

/** A failure of the file system in plain words: "cannot read a.bin: no such file or directory". */
export function fileProblem(verb: "read" | "write", path: string, error: unknown): string {
  const [, reason = messageOf(error)] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return `cannot ${verb} ${path}: ${reason}`;
}

/** Where to write what will be renamed to `path` once it is whole. */
export function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 50)}.${randomUUID()}.part`);
}
