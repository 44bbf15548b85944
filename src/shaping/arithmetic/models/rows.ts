// Probabilities as integers out of 2^precision (Pikus, eq. 2.13 and Sec. 2.4.2). A row holds the running sums for all
// symbols but the last, scaled to be out of 2^30. Above that precision they are out of 2^60, in two limbs, lower first.
import { powerOfTwo } from "../../../core/math/portable.js";
import type { Coder } from "../coders/coder.js";
import { finiteCoder, type Precision } from "../coders/finite.js";
import { WIDE_WIDTH_BITS, wideCoder, type WideModel } from "../coders/wide.js";

const LIMB_BITS = 30;
const LIMB = 2 ** LIMB_BITS;

export const MAX_PRECISION = 2 * LIMB_BITS;

const limbsOf = (precision: number): number => (precision > LIMB_BITS ? 2 : 1);

export const rowLength = (q: number, precision: number): number => (q - 1) * limbsOf(precision);

/** The least precision at which the likeliest of q symbols outlasts the rounding of the others: 2^precision >= q^2. */
export const leastPrecision = (q: number): number => 32 - Math.clz32(q * q - 1);

export function coderPrecision(n: number, precision: number): Precision {
  // No symbol costs more than `precision` places and one for rounding, and a coder keeps at most 62 more.
  const depth = n * (precision + 2) + 64;
  return { depth, widthBits: limbsOf(precision) === 1 ? precision + 1 : WIDE_WIDTH_BITS };
}

/**
 * Writes the row of `pmf` at `at`. Each possible symbol gets the next count above its share, and the likeliest gets
 * what is left, so none vanishes and none gains more than 2^-precision. Exact shares move up too: if they were all
 * powers of two, every input point would fall on a boundary, and words would end in a long run of one symbol.
 */
export function writeRow(edges: Int32Array, at: number, pmf: ArrayLike<number>, precision: number): void {
  const limbs = limbsOf(precision);
  const scale = powerOfTwo(precision);
  const unit = powerOfTwo(MAX_PRECISION - precision);
  let likeliest = 0;
  for (let a = 1; a < pmf.length; a++) if (pmf[a] > pmf[likeliest]) likeliest = a;

  // Sums run up from 0 and down from 1, and meet at the likeliest symbol.
  for (let way = 1; way >= -1; way -= 2) {
    let upper = way > 0 ? 0 : LIMB;
    let lower = 0;
    for (let a = way > 0 ? 0 : pmf.length - 1; a !== likeliest; a += way) {
      const share = Math.floor(pmf[a] * scale) * unit;
      const shareUpper = Math.floor(share / LIMB);
      lower += way * (share - shareUpper * LIMB + (pmf[a] > 0 ? unit : 0));
      const carry = Math.floor(lower / LIMB);
      upper += way * shareUpper + carry;
      lower -= carry * LIMB;
      const edge = at + limbs * (way > 0 ? a : a - 1);
      edges[edge] = lower;
      edges[edge + limbs - 1] = upper;
    }
  }
}

/** A model whose next probabilities are the row of `edges` that begins at `at`. */
export abstract class RowModel implements WideModel {
  readonly total = LIMB;
  protected at = 0;
  protected readonly edges: Int32Array;
  protected readonly rowLength: number;
  private readonly last: number;
  private readonly limbs: number;

  constructor(edges: Int32Array, q: number, precision: number) {
    this.edges = edges;
    this.rowLength = rowLength(q, precision);
    this.last = q - 1;
    this.limbs = limbsOf(precision);
  }

  abstract restart(): void;
  abstract take(symbol: number): void;

  through(symbol: number): number {
    return symbol < this.last ? this.edges[this.at + this.limbs * (symbol + 1) - 1] : LIMB;
  }

  lowerThrough(symbol: number): number {
    return symbol < this.last ? this.edges[this.at + 2 * symbol] : 0;
  }

  coder(precision: Precision): Coder {
    return (this.limbs === 1 ? finiteCoder : wideCoder)(this, precision);
  }
}
