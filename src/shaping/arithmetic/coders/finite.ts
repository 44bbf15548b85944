// Finite-precision arithmetic coding (Pikus, eqs. 2.17-2.21), on integers held in doubles.
//
// Boundaries are rounded, never widths, so the intervals leave no gap. A boundary comes from a product with a rounded
// reciprocal, so a width can exceed its share by 1.4 units where eq. 2.29 allows 1. The coder therefore runs with one
// bit more than the precision that the input length was proven for.
import { lazy } from "../../../core/lazy.js";
import { powerOfTwo } from "../../../core/math/portable.js";
import type { Coder } from "./coder.js";

/** The probabilities of the next symbol as integers out of `total` (eq. 2.13), while a word is walked. */
export interface CountModel {
  readonly total: number;
  /** Goes back to the empty word. */
  restart(): void;
  /** The sum of the counts of `symbol` and all smaller ones. */
  through(symbol: number): number;
  /** Appends a symbol whose count is not 0. */
  take(symbol: number): void;
}

export interface Precision {
  /** A bound on the binary places of any interval's start. */
  readonly depth: number;
  /** The width stays in [2^widthBits, 2^(widthBits + 1)). */
  readonly widthBits: number;
}

/** The leading binary places of an interval's start: those that have left the working end (eq. 2.26). */
export class Digits {
  readonly places: Uint8Array;
  length = 0;

  constructor(depth: number) {
    this.places = new Uint8Array(depth);
  }

  /** Carries the whole part of `fraction / one` in, through any run of 1s, and gives the rest. */
  carry(fraction: number, one: number): number {
    for (; fraction >= one; fraction -= one) {
      let at = this.length;
      while (this.places[--at] === 1) this.places[at] = 0;
      this.places[at] = 1;
    }
    return fraction;
  }

  /** Appends the leading digit of `fraction / one`, and gives the fraction that follows it. */
  shift(fraction: number, one: number): number {
    const digit = Number(2 * fraction >= one);
    this.places[this.length++] = digit;
    return 2 * fraction - digit * one;
  }

  /** Writes the last input point that begins with these digits. Only an unproven k can be longer than they are. */
  writePoint(bits: Uint8Array): void {
    bits.set(this.places.subarray(0, bits.length));
    if (this.length < bits.length) bits.fill(1, this.length);
  }
}

const ROUNDER = 2 ** 52;

/** The nearest integer to `unit * count`, ties to even. */
const boundary = (unit: number, count: number): number => unit * count + ROUNDER - ROUNDER;

function encode(symbols: Uint8Array, bits: Uint8Array, model: CountModel, widthBits: number): number {
  const leastWidth = powerOfTwo(widthBits);
  const k = bits.length;
  let width = 1;
  let value = 0;
  let taken = 0;
  model.restart();
  for (let i = 0; i < symbols.length; i++) {
    for (; width < leastWidth; width *= 2, taken++) value = 2 * value + (taken < k ? bits[taken] : 0);
    const unit = width * (1 / model.total);
    let symbol = 0;
    let low = 0;
    let high = boundary(unit, model.through(0));
    while (high <= value) {
      low = high;
      high = boundary(unit, model.through(++symbol));
    }
    symbols[i] = symbol;
    model.take(symbol);
    value -= low;
    width = high - low;
  }
  for (; width < leastWidth; width *= 2) taken++;
  return taken - widthBits;
}

function decode(bits: Uint8Array, symbols: Uint8Array, model: CountModel, widthBits: number, digits: Digits): boolean {
  const leastWidth = powerOfTwo(widthBits);
  let width = leastWidth;
  // The `widthBits` places that follow the digits.
  let start = 0;
  digits.length = 0;
  model.restart();
  for (let i = 0; i < symbols.length; i++) {
    const symbol = symbols[i];
    const unit = width * (1 / model.total);
    const low = symbol === 0 ? 0 : boundary(unit, model.through(symbol - 1));
    width = boundary(unit, model.through(symbol)) - low;
    if (width === 0) return false;
    model.take(symbol);
    start = digits.carry(start + low, leastWidth);
    for (; width < leastWidth; width *= 2) start = digits.shift(start, leastWidth);
  }
  let last = digits.carry(start + width - 1, leastWidth);
  for (let i = 0; i < widthBits; i++) last = digits.shift(last, leastWidth);
  digits.writePoint(bits);

  let pastPoint = 0;
  for (let i = bits.length; i < digits.length && pastPoint < width; i++) pastPoint = 2 * pastPoint + digits.places[i];
  return pastPoint < width;
}

/** For `widthBits` up to 48, and totals of at most 2^(widthBits - 1). */
export function finiteCoder(model: CountModel, { depth, widthBits }: Precision): Coder {
  const digits = lazy(() => new Digits(depth));
  return {
    encode: (symbols, bits) => encode(symbols, bits, model, widthBits),
    decode: (bits, symbols) => decode(bits, symbols, model, widthBits, digits()),
  };
}
