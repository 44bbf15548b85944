// All that needs a codec. The page imports only the types of this folder.
import { benchmark } from "./benchmark.js";
import { burst } from "./burst.js";
import { curve } from "./curve.js";
import { inspect } from "./inspect.js";
import { pixels } from "./pixels.js";
import { transfer } from "./transfer.js";

export const jobs = { benchmark, burst, curve, inspect, pixels, transfer };

export type JobName = keyof typeof jobs;
export type Input<N extends JobName> = Parameters<(typeof jobs)[N]>[0];
export type Output<N extends JobName> = Awaited<ReturnType<(typeof jobs)[N]>>;
/** How a job tells of its progress, if it does. */
export type Report<N extends JobName> = Parameters<(typeof jobs)[N]>[1];

export interface Request {
  name: JobName;
  input: unknown;
}

export type Reply = { progress: unknown } | { output: unknown } | { error: string };
