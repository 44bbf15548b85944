// Two simpler ways to a dyadic pmf, to compare geometric Huffman coding with.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { exponentOf, powerOfTwo } from "../../core/math/portable.js";
import { parseOptions } from "../../core/options.js";
import { scaleToPmf, targetOption } from "../vectors.js";
import { inRisingOrder, treePmf } from "./tree.js";

const schema = v.strictObject({ pmf: targetOption() });

/**
 * The pmf 2^-length of a Huffman code for `pmf`. It has the least D(pmf || d), which is what compression needs;
 * shaping needs D(d || pmf). A symbol of probability 0 gets no codeword.
 * @param pmf - Probabilities, or weights that are scaled to sum to 1.
 * @throws ShapecodeError if an entry is negative or not finite, or all are 0.
 * @example huffmanPmf([0.328, 0.32, 0.22, 0.11, 0.022]); // [0.25, 0.25, 0.25, 0.125, 0.125]
 */
export function huffmanPmf(pmf: Numbers): Float64Array {
  const weights = scaleToPmf(parseOptions("huffmanPmf", schema, { pmf }).pmf);
  return treePmf(weights, (a, b) => (b > 0 ? a + b : undefined));
}

/** Rounds each `scale * p` up to a power of two, from the largest down, until they sum to 1; undefined if never. */
function roundUpToFill(sorted: Float64Array, scale: number): Float64Array | undefined {
  const masses = new Float64Array(sorted.length);
  let left = 1;
  for (let i = sorted.length - 1; i >= 0 && left > 0; i--) {
    masses[i] = Math.min(1, 2 * powerOfTwo(exponentOf(scale * sorted[i])));
    left -= masses[i];
  }
  return left === 0 ? masses : undefined;
}

/**
 * Greedy matching (Böcherer, Algorithm 2): the likeliest symbols, each rounded up to a power of two, until they sum
 * to 1. D(d || pmf) is never above 1 bit.
 * @param pmf - Probabilities, or weights that are scaled to sum to 1.
 * @throws ShapecodeError if an entry is negative or not finite, or all are 0.
 * @example greedyDyadicPmf([0.328, 0.32, 0.22, 0.11, 0.022]); // [0.5, 0.5, 0, 0, 0]
 */
export function greedyDyadicPmf(pmf: Numbers): Float64Array {
  const weights = scaleToPmf(parseOptions("greedyDyadicPmf", schema, { pmf }).pmf);
  const rounding = (weights.length + 4) * Number.EPSILON;
  // A power of two must not double because scaling nudged it up. If such doubts leave a gap, they go the other way.
  return inRisingOrder(
    weights,
    (sorted) => roundUpToFill(sorted, 1 - rounding) ?? (roundUpToFill(sorted, 1 + rounding) as Float64Array),
  );
}
