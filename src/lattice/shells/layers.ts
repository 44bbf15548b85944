// The layers F_n(K, l) of a cube of shell indices: its words of each sum (Khandani and Kabal, eqs. 1 and 2).
import { indices } from "../../core/arrays.js";
import { bitsFor } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { shellSizes } from "../../core/math/shells.js";

/** Counting every layer takes n K^2 products of long integers. */
const MAX_WORK = 2 ** 24;

export function requireCountable(owner: string, n: number, shells: number): void {
  if (n * shells * shells <= MAX_WORK) return;
  const need = `at most ${Math.floor(Math.sqrt(MAX_WORK / n))} for ${n} pairs`;
  throw new ShapecodeError("TOO_LARGE", `${owner}: shells must be ${need}, got ${shells}`);
}

/** Refuses an address longer than the cube of `n` indices below `size` can fill. */
export function requireAddress(owner: string, n: number, size: number, addressBits: number): void {
  const most = bitsFor(BigInt(size) ** BigInt(n));
  if (addressBits <= most) return;
  const need = `at most ${most} to choose ${n} times among ${size}`;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: addressBits must be ${need}, got ${addressBits}`);
}

/** The sizes of the layers up to `maxSum`, or to the last one if that comes first. */
export function layersUpTo(n: number, shells: number, maxSum: number): bigint[] {
  const layers = [];
  for (const size of shellSizes(n, Array.from(indices(shells)))) if (layers.push(size) > maxSum) break;
  return layers;
}

/** How many of the 2^addressBits words of least sum lie in each layer. */
export function addressedLayers(n: number, shells: number, addressBits: number): bigint[] {
  const layers = [];
  let left = 1n << BigInt(addressBits);
  for (const size of shellSizes(n, Array.from(indices(shells)))) {
    layers.push(size < left ? size : left);
    if ((left -= size) <= 0n) break;
  }
  return layers;
}

export function totalOf(counts: readonly bigint[]): bigint {
  return counts.reduce((total, count) => total + count, 0n);
}

/** A layer is cut into a block for each 1 among the binary digits of its size. These are their bits, longest first. */
export function blockWidths(size: bigint): number[] {
  const digits = size.toString(2);
  return Array.from(digits).flatMap((digit, i) => (digit === "1" ? [digits.length - 1 - i] : []));
}
