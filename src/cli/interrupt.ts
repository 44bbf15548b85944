import { constants } from "node:os";

export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const statusFor = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

/** Aborts at Ctrl-C or a scheduler's request to end, and sets the exit status. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      process.exitCode = statusFor(signal);
      controller.abort();
    });
  }
  return controller.signal;
}
