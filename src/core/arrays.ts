// Checks on the data that codecs take. Typed input that is already right is passed on without a copy.
import { describe, ShapecodeError } from "./errors.js";

/** A plain or typed array of numbers. */
export type Numbers = ArrayLike<number>;

/** The options of a call that can write into the caller's buffer. */
export interface Reuse<T> {
  /** Receives the result in place of a new array. It must have exactly the result's length. */
  out?: T;
}

/** The most values that one call gives back; longer jobs go in pieces or through a stream. */
export const MAX_RESULT_LENGTH = 2 ** 31 - 1;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function requireList(name: string, values: unknown): asserts values is ArrayLike<unknown> {
  if (!isList(values)) {
    throw new ShapecodeError("INVALID_INPUT", `${name} must be a plain or typed array, got ${describe(values)}`);
  }
}

function badItem(name: string, values: ArrayLike<unknown>, at: number, need: string): ShapecodeError {
  return new ShapecodeError("INVALID_INPUT", `${name}[${at}] must be ${need}, got ${describe(values[at])}`);
}

function requireNumbers(name: string, values: unknown): asserts values is Numbers {
  requireList(name, values);
  // The items of a typed array are all of one type.
  const checked = Array.isArray(values) ? values.length : Math.min(1, values.length);
  for (let i = 0; i < checked; i++) {
    if (typeof values[i] !== "number") throw badItem(name, values, i, "a number");
  }
}

/** The OR of all bytes, read as words: for bits, this is the whole check. */
function unionOf(bytes: Uint8Array): number {
  const head = Math.min(bytes.length, -bytes.byteOffset & 3);
  const count = ((bytes.length - head) >>> 4) * 4;
  let union = 0;
  if (count > 0) {
    const words = new Int32Array(bytes.buffer, bytes.byteOffset + head, count);
    for (let i = 0; i < count; i += 4) union |= words[i] | words[i + 1] | words[i + 2] | words[i + 3];
  }
  for (let i = 0; i < head; i++) union |= bytes[i];
  for (let i = head + 4 * count; i < bytes.length; i++) union |= bytes[i];
  return (union | (union >> 8) | (union >> 16) | (union >> 24)) & 255;
}

/** `values` as bytes, each checked to be an integer below `q`. */
export function asSymbols(
  name: string,
  values: unknown,
  q: number,
  need = `an integer from 0 to ${q - 1}`,
): Uint8Array {
  if (values instanceof Uint8Array && (q === 256 || unionOf(values) < q)) return values;
  requireList(name, values);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== "number" || (value & 255) !== value || value >= q) throw badItem(name, values, i, need);
  }
  return values instanceof Uint8Array ? values : new Uint8Array(values as Numbers);
}

/** `values` as bits, one to a byte. */
export function asBits(name: string, values: unknown): Uint8Array {
  return asSymbols(name, values, 2, "0 or 1 (unpackBits turns bytes into bits)");
}

/** `values` as float32. NaN and the infinities pass: receivers give them a meaning. */
export function asFloats(name: string, values: unknown): Float32Array {
  if (values instanceof Float32Array) return values;
  requireNumbers(name, values);
  return new Float32Array(values);
}

/** As `asFloats`, in double precision. */
export function asDoubles(name: string, values: unknown): Float64Array {
  if (values instanceof Float64Array) return values;
  requireNumbers(name, values);
  return new Float64Array(values);
}

/** What `asIntegers` puts for a number that is no 32-bit integer. */
export const NO_SYMBOL = -(2 ** 31);

/** Received symbols. Any number passes, as noise can give anything. */
export function asIntegers(name: string, values: unknown): Int32Array {
  if (values instanceof Int32Array) return values;
  if (values instanceof Uint8Array || values instanceof Uint16Array) return new Int32Array(values);
  requireNumbers(name, values);
  return Int32Array.from(values, (value) => ((value | 0) === value ? value : NO_SYMBOL));
}

/** How many blocks of `size` values there are. */
export function countBlocks(name: string, values: Numbers, size: number): number {
  if (values.length % size !== 0) {
    throw new ShapecodeError("BAD_LENGTH", `${name} must be whole blocks of ${size} values, got ${values.length}`);
  }
  return values.length / size;
}

/** The typed arrays that codecs give. */
export interface ArrayType<T> {
  new (length: number): T;
}

/** A new array for a result. */
export function allocate<T>(Type: ArrayType<T>, length: number): T {
  if (length > MAX_RESULT_LENGTH) {
    const limit = `one call gives at most ${MAX_RESULT_LENGTH}, so pass the input in pieces`;
    throw new ShapecodeError("TOO_LARGE", `the result would have ${length} values; ${limit}`);
  }
  return new Type(length);
}

function overlap(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const end = (view: ArrayBufferView): number => view.byteOffset + view.byteLength;
  return a.buffer === b.buffer && a.byteOffset < end(b) && b.byteOffset < end(a);
}

/** The array for the result of a call on `input`: the caller's `out` if there is one. */
export function resultArray<T extends ArrayBufferView & Numbers>(
  Type: ArrayType<T>,
  length: number,
  out: unknown,
  input: ArrayBufferView,
): T {
  if (out === undefined) return allocate(Type, length);
  if (!(out instanceof Type)) {
    throw new ShapecodeError("INVALID_OPTION", `out must be a ${Type.name}, got ${describe(out)}`);
  }
  if (out.length !== length)
    throw new ShapecodeError("BAD_LENGTH", `out must hold ${length} values, got ${out.length}`);
  if (overlap(out, input)) throw new ShapecodeError("INVALID_OPTION", "out must not overlap the input");
  return out;
}

/** Blocks `from` up to `to` of an array of blocks of `size` values, as a view. */
export function blocksOf<T extends { subarray(from: number, to: number): T }>(
  values: T,
  size: number,
  from: number,
  to = from + 1,
): T {
  return values.subarray(from * size, to * size);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** 0, 1, ..., length - 1. */
export function indices(length: number): Int32Array {
  const values = new Int32Array(length);
  for (let i = 0; i < length; i++) values[i] = i;
  return values;
}

/** The parts one after another, in a new array. */
export function concatenate<T extends Uint8Array | Float32Array>(Type: ArrayType<T>, parts: readonly T[]): T {
  const whole = allocate(Type, sum(parts.map((part) => part.length)));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
