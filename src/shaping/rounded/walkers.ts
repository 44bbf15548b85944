// The mapping of the kernels, taken through one block in pieces (Gültekin et al., Band-ESS, Sec. IV). Only the digits
// of the index around the current counts are held. A digit's `place` is its power of two.
import { bitLength, bitsOf } from "../../core/math/bigints.js";
import { type Root, type RoundedTrellis, Row } from "./trellis.js";

/** Bits come in, and symbols are settled, this many at a time. */
const BATCH = 24;

export class Shaper {
  readonly #weights: Int32Array;
  readonly #next: Row;
  #row: number;
  #budget: number;
  /** The first symbol that the index may not pass over. */
  #symbol = 0;
  /** What is left of the index, from `#place` upward. The digits below have not come yet. */
  #rest = 0n;
  #place: number;

  constructor(trellis: RoundedTrellis, root: Root) {
    this.#weights = trellis.weights;
    this.#next = new Row(trellis).select(root.n - 1);
    this.#row = root.n;
    this.#budget = root.budget;
    this.#place = root.k;
  }

  /** How many more bits the block has. */
  get wanted(): number {
    return this.#place;
  }

  /** Takes up to `wanted` bits, and gives the symbols that they decide. */
  push(bits: Uint8Array): Uint8Array {
    const symbols: number[] = [];
    for (let at = 0; at < bits.length;) {
      const count = Math.min(BATCH, bits.length - at);
      let digits = 0;
      for (const end = at + count; at < end; at++) digits = (digits << 1) | bits[at];
      this.#rest = (this.#rest << BigInt(count)) | BigInt(digits);
      this.#place -= count;
      this.#decide(symbols);
    }
    return new Uint8Array(symbols);
  }

  #decide(symbols: number[]): void {
    const next = this.#next;
    while (this.#row > 0) {
      const budget = this.#budget - this.#weights[this.#symbol];
      const child = next.nodeOf(budget);
      if (child >= 0 && next.exponentOf(child) < this.#place) return;
      const count = child < 0 ? 0n : next.mantissaOf(child) << BigInt(next.exponentOf(child) - this.#place);
      if (this.#rest >= count) {
        this.#rest -= count;
        this.#symbol++;
        continue;
      }
      symbols.push(this.#symbol);
      this.#symbol = 0;
      this.#budget = budget;
      if (--this.#row > 0) next.select(this.#row - 1);
    }
  }
}

/** Writes digits that one later carry may still raise: it holds back the last 0 and the run of 1s after it. */
class CarryBuffer {
  #held = 0;

  push(digit: number, bits: number[]): void {
    if (digit === 0) this.release(bits, 0);
    if (digit === 0 || this.#held > 0) this.#held++;
    else bits.push(1);
  }

  release(bits: number[], carry: number): void {
    for (let i = 0; i < this.#held; i++) bits.push(i === 0 ? carry : 1 - carry);
    this.#held = 0;
  }
}

export class Deshaper {
  readonly #weights: Int32Array;
  readonly #next: Row;
  readonly #buffer = new CarryBuffer();
  readonly #rate: number;
  #row: number;
  #budget: number;
  /** The counts passed over, less the digits from `#top` upward, in units of 2^`#place`. */
  #total = 0n;
  /** How many of the sent words begin as this one, in the same units. At 0 the word is not valid. */
  #room = 1n;
  #place: number;
  #top: number;

  constructor(trellis: RoundedTrellis, root: Root) {
    this.#weights = trellis.weights;
    this.#next = new Row(trellis);
    this.#rate = root.k / root.n;
    this.#row = root.n;
    this.#budget = root.budget;
    this.#place = this.#top = root.k;
  }

  /** How many more symbols the block has. */
  get wanted(): number {
    return this.#row;
  }

  /** Whether a word that is sent begins with the symbols so far. */
  get isValid(): boolean {
    return this.#room > 0n;
  }

  /** Takes up to `wanted` symbols, and gives the bits that they settle: k over the whole block, valid or not. */
  push(symbols: Uint8Array): Uint8Array {
    const bits: number[] = [];
    for (let i = 0; i < symbols.length; i++) {
      this.#next.select(--this.#row);
      if (this.isValid) this.#follow(symbols[i]);
      if (this.isValid && (i % BATCH === 0 || i === symbols.length - 1)) {
        this.#settle(this.#place + bitLength(this.#room - 1n), bits);
      }
    }
    if (!this.isValid) {
      // Zeros keep pace with the symbols.
      this.#total = 0n;
      this.#settle(Math.min(this.#top, Math.floor(this.#row * this.#rate)), bits);
    }
    if (this.#row === 0) this.#buffer.release(bits, 0);
    return new Uint8Array(bits);
  }

  #follow(symbol: number): void {
    for (let a = 0; a < symbol; a++) {
      const passed = this.#countOf(a);
      this.#total += passed;
      this.#room -= passed;
    }
    const count = this.#countOf(symbol);
    if (count < this.#room) this.#room = count;
    this.#budget -= this.#weights[symbol];
  }

  /** The count after `symbol`, in units that are first made fine enough for it. */
  #countOf(symbol: number): bigint {
    const child = this.#next.nodeOf(this.#budget - this.#weights[symbol]);
    if (child < 0) return 0n;
    const exponent = this.#next.exponentOf(child);
    if (exponent < this.#place) {
      const finer = BigInt(this.#place - exponent);
      this.#total <<= finer;
      this.#room <<= finer;
      this.#place = exponent;
    }
    return this.#next.mantissaOf(child) << BigInt(exponent - this.#place);
  }

  /** Hands on the digits from `top` upward. Less than 2^top is still to be added, so they get at most one carry. */
  #settle(top: number, bits: number[]): void {
    const settled = this.#total >> BigInt(top - this.#place);
    this.#total -= settled << BigInt(top - this.#place);
    const digits = bitsOf(settled, this.#top - top + 1);
    if (digits[0] === 1) this.#buffer.release(bits, 1);
    for (let i = 1; i < digits.length; i++) this.#buffer.push(digits[i], bits);
    this.#top = top;
  }
}
