// The coder of finite.ts for counts out of 2^60, whose products with a width outgrow a double. Integers are two limbs,
// boundaries are rounded down, and the width stays in [2^61, 2^62).
import { lazy } from "../../../core/lazy.js";
import type { Coder } from "./coder.js";
import { type CountModel, Digits, type Precision } from "./finite.js";

export const WIDE_WIDTH_BITS = 61;

/** A model out of 2^60: `through` gives the upper 30 bits of a sum of counts. */
export interface WideModel extends CountModel {
  lowerThrough(symbol: number): number;
}

const LIMB = 2 ** 30;
/** The upper limb of the least width. */
const LEAST_UPPER = 2 ** WIDE_WIDTH_BITS / LIMB;

const lowerOf = (a: number, b: number): number => Math.imul(a, b) & (LIMB - 1);
/** The product in a double errs by far less than a limb, so rounding recovers its upper part. */
const upperOf = (a: number, b: number): number => Math.floor((a * b - lowerOf(a, b)) / LIMB + 0.5);

/** upper 2^30 + lower. */
class Wide {
  upper = 0;
  lower = 0;

  /** `lower` may lie outside its limb. */
  set(upper: number, lower: number): this {
    const carry = Math.floor(lower / LIMB);
    this.upper = upper + carry;
    this.lower = lower - carry * LIMB;
    return this;
  }

  /** Becomes floor(width counts / 2^60), for the counts up to `symbol`. */
  setBoundary({ upper, lower }: Wide, model: WideModel, symbol: number): this {
    if (symbol < 0) return this.set(0, 0);
    const high = model.through(symbol);
    const low = model.lowerThrough(symbol);
    const carry = Math.floor((lowerOf(upper, low) + lowerOf(lower, high) + upperOf(lower, low)) / LIMB);
    return this.set(upperOf(upper, high), lowerOf(upper, high) + upperOf(upper, low) + upperOf(lower, high) + carry);
  }

  setDifference(a: Wide, b: Wide): void {
    this.set(a.upper - b.upper, a.lower - b.lower);
  }

  append(bit: number): this {
    return this.set(2 * this.upper, 2 * this.lower + bit);
  }

  /** Adds to the working end of an interval's start, which follows `digits`. */
  addAfter(digits: Digits, upper: number, lower: number): void {
    this.set(this.upper + upper, this.lower + lower);
    this.upper = digits.carry(this.upper, LEAST_UPPER);
  }

  shiftInto(digits: Digits): void {
    this.set(digits.shift(this.upper, LEAST_UPPER), 2 * this.lower);
  }

  isBelow(other: Wide): boolean {
    return (this.upper - other.upper) * LIMB < other.lower - this.lower;
  }
}

function encode(symbols: Uint8Array, bits: Uint8Array, model: WideModel): number {
  const [width, value, low, high] = [new Wide().set(0, 1), new Wide(), new Wide(), new Wide()];
  let taken = 0;
  model.restart();
  for (let i = 0; ; i++) {
    for (; width.upper < LEAST_UPPER; width.append(0), taken++) value.append(taken < bits.length ? bits[taken] : 0);
    if (i === symbols.length) return taken - WIDE_WIDTH_BITS;
    let symbol = 0;
    low.set(0, 0);
    for (; !value.isBelow(high.setBoundary(width, model, symbol)); symbol++) low.set(high.upper, high.lower);
    symbols[i] = symbol;
    model.take(symbol);
    value.setDifference(value, low);
    width.setDifference(high, low);
  }
}

function decode(bits: Uint8Array, symbols: Uint8Array, model: WideModel, digits: Digits): boolean {
  const [width, start, low, high] = [new Wide().set(LEAST_UPPER, 0), new Wide(), new Wide(), new Wide()];
  digits.length = 0;
  model.restart();
  for (let i = 0; i < symbols.length; i++) {
    const symbol = symbols[i];
    if (!low.setBoundary(width, model, symbol - 1).isBelow(high.setBoundary(width, model, symbol))) return false;
    model.take(symbol);
    start.addAfter(digits, low.upper, low.lower);
    width.setDifference(high, low);
    for (; width.upper < LEAST_UPPER; width.append(0)) start.shiftInto(digits);
  }
  start.addAfter(digits, width.upper, width.lower - 1);
  for (let i = 0; i < WIDE_WIDTH_BITS; i++) start.shiftInto(digits);
  digits.writePoint(bits);

  const pastPoint = new Wide();
  for (let i = bits.length; i < digits.length && pastPoint.isBelow(width); i++) pastPoint.append(digits.places[i]);
  return pastPoint.isBelow(width);
}

export function wideCoder(model: WideModel, { depth }: Precision): Coder {
  const digits = lazy(() => new Digits(depth));
  return {
    encode: (symbols, bits) => encode(symbols, bits, model),
    decode: (bits, symbols) => decode(bits, symbols, model, digits()),
  };
}
