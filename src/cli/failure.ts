import { getSystemErrorMap } from "node:util";
import { messageOf } from "../core/errors.js";

export const EXIT_LOST = 1;
export const EXIT_MISUSE = 2;

/** Ends a command with one line and an exit status. */
export class Failure extends Error {
  readonly status: number;

  constructor(message: string, status = EXIT_MISUSE) {
    super(message);
    this.status = status;
  }
}

/** Prints one line, whatever the file names in it hold. */
export function complain(message: string): void {
  console.error(`shapecode: ${message.replaceAll(/\p{Cc}+/gu, " ")}`);
}

/** A failure of the file system in plain words: "cannot read a.bin: no such file or directory". */
export function fileFailure(verb: "read" | "write", path: string, error: unknown): Failure {
  const [, reason = messageOf(error)] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return new Failure(`cannot ${verb} ${path}: ${reason}`);
}
