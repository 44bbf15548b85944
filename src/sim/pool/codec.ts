// A codec whose methods run on the threads of a pool.
import { isList, type Numbers } from "../../core/arrays.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import type { Kind, Kinds, Spec } from "../../core/kinds.js";
import { isRecord } from "../../core/options.js";
import type { Backend } from "../../wasm/backend.js";
import { type Call, isMovable, type Method } from "./jobs.js";

export interface CallOptions {
  /** Rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Move the input's buffer to the thread, which leaves the array empty. A part of a buffer is still copied. */
  transfer?: boolean;
}

/** The method's own options, but for `out`: results move back with no copy. */
type Pooled<F> = F extends (input: Numbers, options?: infer Own) => infer Result
  ? (input: Numbers, options?: Omit<Own, "out"> & CallOptions) => Promise<Result>
  : never;

/** The sizes of a codec, and those of `encode`, `decode`, `transmit` and `receive` that it has, giving promises. */
export type PooledCodec<K extends Kind = Kind> = {
  readonly spec: Spec;
  readonly n: number;
  readonly k: number;
  /** In the threads. */
  readonly backend?: Backend;
} & { readonly [M in Method & keyof Kinds[K]]: Pooled<Kinds[K][M]> };

/** @param take - Gives the input, once it is sure that the call is accepted. */
export type Send = (call: Omit<Call, "spec">, take: () => unknown, signal?: AbortSignal) => Promise<unknown>;

/** A copy is taken at once, so the caller may reuse the input while the call waits for a thread. */
function ownInput(input: unknown, transfer: boolean): unknown {
  if (!isList(input))
    throw new ShapecodeError("INVALID_INPUT", `the input must be a plain or typed array, got ${describe(input)}`);
  if (Array.isArray(input)) return input.map((item: unknown) => (typeof item === "number" ? item : describe(item)));
  if (transfer && isMovable(input)) return structuredClone(input, { transfer: [input.buffer] });
  // Not `slice`, which gives a view of a Node `Buffer`.
  return input instanceof Uint8Array ? new Uint8Array(input) : (input as Float32Array).slice();
}

function ownOptions(method: Method, options: Record<string, unknown>): object | undefined {
  const refuse = (problem: string): never => {
    throw new ShapecodeError("INVALID_OPTION", `${method}: ${problem}`);
  };
  if (options.out !== undefined) refuse("out cannot cross threads; results move back with no copy");
  try {
    return Object.keys(options).length > 0 ? structuredClone(options) : undefined;
  } catch {
    return refuse("options that go to a thread must be data, not functions");
  }
}

export function pooledMethod(method: Method, send: Send): (input: unknown, options?: unknown) => Promise<unknown> {
  return async (input, given = {}) => {
    if (!isRecord(given))
      throw new ShapecodeError("INVALID_OPTION", `${method}: options must be an object, got ${describe(given)}`);
    const { signal, transfer, ...rest } = given;
    if (signal !== undefined && !(signal instanceof AbortSignal)) {
      throw new ShapecodeError("INVALID_OPTION", `${method}: signal must be an AbortSignal, got ${describe(signal)}`);
    }
    const options = ownOptions(method, rest);
    return send({ method, options }, () => ownInput(input, transfer === true), signal);
  };
}
