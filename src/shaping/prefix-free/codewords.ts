// Full prefix-free codes, from a dyadic pmf or as given (Böcherer, Capacity-Achieving Probabilistic Shaping, Sec. 3.1).
import { indices } from "../../core/arrays.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import { exponentOf, powerOfTwo } from "../../core/math/portable.js";

/** For each block of symbols, its codeword, such as "01", or null if it is never sent. */
export type Codewords = readonly (string | null)[];

export const MAX_BLOCKS = 2 ** 20;

/** The codeword after this one in a full code, but for zeros at its end. All ones is the last, and gives undefined. */
function successorOf(codeword: string): string | undefined {
  const place = codeword.lastIndexOf("0");
  return place < 0 ? undefined : `${codeword.slice(0, place)}1`;
}

/** -log2 of a probability, which is a whole number if it is dyadic. */
function lengthOf(owner: string, probability: number, block: number): number {
  if (probability === 0) return Infinity;
  // The scale takes subnormal numbers into the range of `exponentOf`.
  const scaled = probability * powerOfTwo(64);
  if (scaled === powerOfTwo(exponentOf(scaled))) return 64 - exponentOf(scaled);
  const need = "0 or a power of 1/2 (geometricHuffman finds the closest such pmf)";
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: pmf[${block}] must be ${need}, got ${probability}`);
}

/** The canonical code of a dyadic pmf: in the order of (length, index), codewords count upward from all zeros. */
export function canonicalCodewords(owner: string, pmf: ArrayLike<number>): Codewords {
  const refusal = (got: string): ShapecodeError =>
    new ShapecodeError("OUT_OF_RANGE", `${owner}: pmf must sum to exactly 1, got ${got}`);
  const lengths = Float64Array.from(pmf, (probability, block) => lengthOf(owner, probability, block));
  const used = indices(pmf.length).filter((block) => pmf[block] > 0);
  const codewords = new Array<string | null>(pmf.length).fill(null);
  let next: string | undefined = "";
  for (const block of used.sort((a, b) => lengths[a] - lengths[b] || a - b)) {
    if (next === undefined) throw refusal("more");
    next = successorOf((codewords[block] = next.padEnd(lengths[block], "0")));
  }
  if (next !== undefined) throw refusal("less");
  return codewords;
}

export interface Leaf {
  readonly block: number;
  readonly codeword: string;
}

/**
 * The leaves of the code's tree, from left to right.
 * @throws ShapecodeError unless the code is prefix-free, is full and consumes bits.
 */
export function leavesOf(owner: string, codewords: Codewords): Leaf[] {
  const refusal = (message: string): ShapecodeError => new ShapecodeError("OUT_OF_RANGE", `${owner}: ${message}`);
  const leaves = codewords.flatMap((codeword, block) => (codeword === null ? [] : { block, codeword }));
  if (leaves.length < 2) {
    throw refusal(`the code must send at least 2 different blocks to consume any bits, got ${leaves.length}`);
  }
  leaves.sort((a, b) => (a.codeword < b.codeword ? -1 : 1));
  for (let i = 1; i < leaves.length; i++) {
    const [before, after] = [leaves[i - 1].codeword, leaves[i].codeword];
    if (after.startsWith(before)) {
      throw refusal(`codewords must be prefix-free, and ${describe(after)} starts with ${describe(before)}`);
    }
  }
  let next: string | undefined = "";
  for (const { codeword } of leaves) {
    next = next?.padEnd(codeword.length, "0");
    if (next !== codeword) break;
    next = successorOf(codeword);
  }
  if (next !== undefined) throw refusal(`codewords must be a full code, and none matches the bits ${describe(next)}`);
  return leaves;
}
