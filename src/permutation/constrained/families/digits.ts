// A word as a run of choices among the values not yet taken, and such a run as one integer.
import { lazy } from "../../../core/lazy.js";
import { countOnes } from "../../../core/bits.js";
import type { Family } from "./family.js";

/** The values below n that have not been taken. */
export class Pool {
  readonly #bits: Int32Array;

  constructor(n: number) {
    this.#bits = new Int32Array((n + 31) >> 5);
  }

  refill(): this {
    for (let i = 0; i < this.#bits.length; i++) this.#bits[i] = -1;
    return this;
  }

  has(value: number): boolean {
    return ((this.#bits[value >> 5] >>> value) & 1) === 1;
  }

  /** @returns The place that the value had: how many of them are below it. */
  take(value: number): number {
    let place = countOnes((this.#bits[value >> 5] &= ~(1 << value)) & ~(-1 << value));
    for (let i = 0; i < value >> 5; i++) place += countOnes(this.#bits[i]);
    return place;
  }

  /** @returns The value that had the place. */
  takeAt(place: number): number {
    let i = 0;
    while (place >= countOnes(this.#bits[i])) place -= countOnes(this.#bits[i++]);
    let bits = this.#bits[i];
    for (; place > 0; place--) bits &= bits - 1;
    this.#bits[i] ^= bits & -bits;
    return 32 * i + 31 - Math.clz32(bits & -bits);
  }
}

/** Digits up to `end` whose radices multiply to a safe integer, so that they cost one bigint step. */
interface Run {
  start: number;
  end: number;
  radix: bigint;
}

function runsOf(radices: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 0; start < radices.length; start = end) {
    let product = 1;
    while (end < radices.length && Number.isSafeInteger(product * radices[end])) product *= radices[end++];
    runs.push({ start, end, radix: BigInt(product) });
  }
  return runs;
}

/** The ranking of words that are one to one with digits below `radices`, the most significant first. */
export function mixedRadix(
  radices: readonly number[],
  toDigits: (digits: Int32Array, word: Uint16Array) => void,
  toWord: (word: Uint16Array, digits: Int32Array) => void,
): Pick<Family, "size" | "rank" | "unrank"> {
  const [runs, digits] = [runsOf(radices), new Int32Array(radices.length)];
  return {
    size: lazy(() => runs.reduce((size, { radix }) => size * radix, 1n)),
    rank(word) {
      toDigits(digits, word);
      let rank = 0n;
      for (const { start, end, radix } of runs) {
        let value = 0;
        for (let i = start; i < end; i++) value = value * radices[i] + digits[i];
        rank = rank * radix + BigInt(value);
      }
      return rank;
    },
    unrank(index, word) {
      for (let run = runs.length - 1; run >= 0; index /= runs[run--].radix) {
        const { start, end, radix } = runs[run];
        for (let i = end - 1, value = Number(index % radix); i >= start; i--) {
          const rest = Math.floor(value / radices[i]);
          digits[i] = value - rest * radices[i];
          value = rest;
        }
      }
      toWord(word, digits);
    },
  };
}

/** first, first - step, and so on while positive. */
export function countdown(first: number, step = 1): number[] {
  return Array.from({ length: Math.ceil(first / step) }, (_, i) => first - step * i);
}
