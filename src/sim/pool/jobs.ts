// What goes to a thread and what comes back.
import { type ErrorCode, ShapecodeError } from "../../core/errors.js";
import { isRecord } from "../../core/options.js";
import type { BackendChoice } from "../../wasm/backend.js";

export const methods = ["encode", "decode", "transmit", "receive"] as const;
export type Method = (typeof methods)[number];

export interface Call {
  /** As text, which is cheap to copy and to compare. */
  spec: string;
  backend?: BackendChoice;
  /** Without one, the thread tells what the codec is. */
  method?: Method;
  input?: unknown;
  options?: object;
}

/** A simulation's task is checked by the thread, as it may have come over the network. */
export type Job = Call | { task: unknown };

/** An error loses its class on the way between threads, so a refusal travels as data. */
export type Reply<T = unknown> = { value: T } | { code: ErrorCode; message: string };

export function valueOf<T>(reply: Reply<T>): T {
  if ("code" in reply) throw new ShapecodeError(reply.code, reply.message);
  return reply.value;
}

/** Whether an array is all of a buffer that can move. A Node `Buffer` is often a slice of one that others share. */
export function isMovable(value: unknown): value is ArrayBufferView<ArrayBuffer> {
  return (
    ArrayBuffer.isView(value) && value.buffer instanceof ArrayBuffer && value.byteLength === value.buffer.byteLength
  );
}

/** The buffers of a result, which is an array or an object of them. */
export function buffersOf(reply: Reply): ArrayBuffer[] {
  const value = "value" in reply ? reply.value : undefined;
  const arrays = (isRecord(value) ? Object.values(value) : [value]).filter(isMovable);
  return [...new Set(arrays.map(({ buffer }) => buffer))];
}
