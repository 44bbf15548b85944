// Blocks of symbols as single symbols. The first symbol of a block is the most significant digit of its index.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions, type Schema } from "../../core/options.js";
import { costsOption, largest, MAX_SYMBOLS, targetOption } from "../vectors.js";

/** An option that takes the number of symbols in a block. */
export function blockLengthOption(): Schema<number> {
  return v.optional(integer(1, 1024), 1);
}

const productOptions = v.strictObject({ pmf: targetOption(), blockLength: blockLengthOption() });
const sumOptions = v.strictObject({ costs: costsOption(), blockLength: blockLengthOption() });

/** q^blockLength, if that is within the limit. */
export function blockCount(owner: string, q: number, blockLength: number): number {
  let count = 1;
  for (let length = 0; length < blockLength; length++) {
    count *= q;
    if (count > MAX_SYMBOLS) {
      const limit = `the limit is ${MAX_SYMBOLS}, so blockLength can be at most ${length}`;
      throw new ShapecodeError("TOO_LARGE", `${owner}: ${q} symbols make ${q}^${blockLength} blocks; ${limit}`);
    }
  }
  return count;
}

function overBlocks(
  owner: string,
  values: Float64Array,
  blockLength: number,
  combine: (head: number, last: number) => number,
): Float64Array {
  const q = values.length;
  const blocks = new Float64Array(blockCount(owner, q, blockLength));
  blocks.set(values);
  for (let length = 1, heads = q; length < blockLength; length++, heads *= q) {
    // Backwards, so that each head is read before a longer block takes its place.
    for (let i = heads - 1; i >= 0; i--) {
      const head = blocks[i];
      for (let last = 0; last < q; last++) blocks[i * q + last] = combine(head, values[last]);
    }
  }
  return blocks;
}

/**
 * The pmf of blocks of independent symbols: the Kronecker power of `pmf`, which need not sum to 1.
 * @throws ShapecodeError if there would be more than 2^22 blocks.
 * @example productPmf([0.75, 0.25], 2); // [0.5625, 0.1875, 0.1875, 0.0625]
 */
export function productPmf(pmf: Numbers, blockLength?: number): Float64Array {
  const parsed = parseOptions("productPmf", productOptions, { pmf, blockLength });
  const blocks = overBlocks("productPmf", parsed.pmf, parsed.blockLength, (head, last) => head * last);
  const most = largest(blocks);
  if (most > 0 && most < Infinity) return blocks;
  throw new ShapecodeError("OUT_OF_RANGE", "productPmf: the products do not fit a double; scale pmf to sum to 1");
}

/**
 * The cost, or duration, of each block of symbols, in the order of `productPmf`.
 * @throws ShapecodeError if there would be more than 2^22 blocks.
 * @example costSum([1, 5], 2); // [2, 6, 6, 10]
 */
export function costSum(costs: Numbers, blockLength?: number): Float64Array {
  const parsed = parseOptions("costSum", sumOptions, { costs, blockLength });
  return overBlocks("costSum", parsed.costs, parsed.blockLength, (head, last) => head + last);
}
