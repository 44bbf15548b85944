// A trellis whose counts are mantissa 2^exponent (Gültekin et al., Band-ESS, eq. 6), laid out for the kernels.
// A node is its exponent followed by the 32-bit limbs of its mantissa, least first.
import { powerOfTwo } from "../../core/math/portable.js";

export interface RoundedTrellis {
  readonly counts: Int32Array;
  /** Rows after `lastStored`, up to `lastShifted`, are the row `period` before, times 2^`shiftBits`. */
  readonly lastShifted: number;
  readonly lastStored: number;
  readonly period: number;
  readonly q: number;
  /** Four numbers for each stored row: see `rowLayouts`. */
  readonly rows: Int32Array;
  readonly shiftBits: number;
  /** How far below a node's exponent the SIMD kernels' 64-bit window reaches; negative if they have none. */
  readonly slack: number;
  readonly slope: number;
  /** The last is repeated twice, as the SIMD kernels take three at a time. */
  readonly weights: Int32Array;
}

/** Where a matcher enters a trellis, which may be larger than it needs. */
export interface Root {
  readonly budget: number;
  /** Enough for any count below the root. */
  readonly indexLimbs: number;
  readonly k: number;
  readonly n: number;
}

/** The exponent of a count of 0. It is above every window, so it never sends a kernel down its slow path. */
export const EMPTY = 2 ** 30;

/** One row of a trellis at a time, and the arithmetic between its counts and an index of 32-bit limbs. */
export class Row {
  start = 0;
  low = 0;
  height = 0;
  limbs = 0;
  /** Added to every exponent. */
  scale = 0;
  readonly #trellis: RoundedTrellis;
  readonly #counts: Int32Array;

  constructor(trellis: RoundedTrellis) {
    this.#trellis = trellis;
    this.#counts = trellis.counts;
  }

  select(row: number): this {
    const { lastShifted, lastStored, period, rows, shiftBits, slope } = this.#trellis;
    const periods = row > lastStored && row <= lastShifted ? ((row - lastStored + period - 1) / period) | 0 : 0;
    const at = 4 * (row > lastShifted ? row - lastShifted + lastStored : row - periods * period);
    this.start = rows[at];
    this.low = rows[at + 1] + periods * period * slope;
    this.height = rows[at + 2];
    this.limbs = rows[at + 3];
    this.scale = periods * shiftBits;
    return this;
  }

  /** Where the node of this budget begins, or -1 if its count is 0. */
  nodeOf(budget: number): number {
    if (budget < this.low || budget >= this.low + this.height) return -1;
    const node = this.start + (budget - this.low) * (1 + this.limbs);
    return this.#counts[node] === EMPTY ? -1 : node;
  }

  exponentOf(node: number): number {
    return this.#counts[node] + this.scale;
  }

  /** The highest limb that the count may reach. */
  topOf(node: number): number {
    return (this.exponentOf(node) >> 5) + this.limbs;
  }

  mantissaOf(node: number): bigint {
    let mantissa = 0n;
    for (let i = this.limbs; i > 0; i--) mantissa = (mantissa << 32n) | BigInt(this.#counts[node + i] >>> 0);
    return mantissa;
  }

  countOf(budget: number): bigint {
    const node = this.nodeOf(budget);
    return node < 0 ? 0n : this.mantissaOf(node) << BigInt(this.exponentOf(node));
  }

  /** The place of the count's leading limb. */
  leadingPlaceOf(node: number): number {
    return this.exponentOf(node) + 32 * (this.#lengthOf(node) - 1);
  }

  /** The count over 2^`place`, as a double. */
  approximate(node: number, place: number): number {
    let value = 0;
    const length = this.#lengthOf(node);
    for (let i = Math.max(1, length - 2); i <= length; i++) value = value / 2 ** 32 + (this.#counts[node + i] >>> 0);
    return value * powerOfTwo(this.leadingPlaceOf(node) - place);
  }

  /** Whether the count exceeds `index`, whose limbs above `top` are 0. */
  exceeds(node: number, index: Int32Array, top: number): boolean {
    const exponent = this.exponentOf(node);
    const first = exponent >> 5;
    for (let limb = Math.max(top, first + this.limbs); limb >= first; limb--) {
      const ours = this.#shiftedLimb(node, exponent & 31, limb - first);
      if (ours !== index[limb]) return ours >>> 0 > index[limb] >>> 0;
    }
    return false;
  }

  /** Adds `sign` times the count over 2^`place` to `index`. The result must fit and not be negative. */
  addTo(index: Int32Array, node: number, sign: number, place = 0): void {
    const exponent = this.exponentOf(node) - place;
    for (let i = 0, limb = exponent >> 5, carry = 0; i <= this.limbs || carry !== 0; i++, limb++) {
      const total = (index[limb] >>> 0) + sign * (this.#shiftedLimb(node, exponent & 31, i) >>> 0) + carry;
      index[limb] = total;
      carry = Math.floor(total / 2 ** 32) | 0;
    }
  }

  #lengthOf(node: number): number {
    let length = this.limbs;
    while (this.#counts[node + length] === 0) length--;
    return length;
  }

  /** Limb `i` of the mantissa times 2^`shift`, for a shift below 32. */
  #shiftedLimb(node: number, shift: number, i: number): number {
    const upper = i < this.limbs ? this.#counts[node + 1 + i] : 0;
    const lower = i > 0 && i <= this.limbs ? this.#counts[node + i] : 0;
    return (upper << shift) | ((lower >>> 1) >>> (31 - shift));
  }
}
