import { fileProblem } from "../sim/node/files.js";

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

/** One line, whatever the names in it hold. */
export function oneLine(text: string): string {
  return text.replaceAll(/\p{Cc}+/gu, " ");
}

/** A URL in the wrong place is quoted back, so its password is hidden here. */
export function complain(message: string): void {
  console.error(`shapecode: ${oneLine(message).replaceAll(/(rediss?:\/\/).*@/g, "$1***@")}`);
}

export function fileFailure(verb: "read" | "write", path: string, error: unknown): Failure {
  return new Failure(fileProblem(verb, path, error));
}
