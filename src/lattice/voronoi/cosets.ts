// Theorem 1 of Buglia and Lopes. For a chain shaping within K Z^n within coding, the cosets of the shaping lattice
// are those of x + K s, for x in X, the coding points in the box K, and s in a box S. A word's digits are those of s and
// then those of x.
import { blocksOf } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { intoBox, MAX_COORDINATE } from "./box.js";
import type { Region } from "./region.js";

/** For each word. */
export interface Verdicts {
  valid: Uint8Array;
  iterations: Int32Array;
}

/** The side of the coding lattice. Its methods take any number of words, with the digits of each in an array. */
export interface Coding {
  /** The diagonal of K. */
  readonly periods: Int32Array;
  /** Of the digits that number X. */
  readonly radices: Int32Array;
  pointsOf(digits: Int32Array[]): Int32Array;
  /** Fills the digits of each point modulo K. A point outside the lattice gets any. */
  digitsOf(digits: Int32Array[], points: Int32Array): void;
  /** Fills the digits of the likeliest points, and gives those modulo K. */
  decide(
    digits: Int32Array[],
    samples: Float32Array,
    sigmas: Float32Array,
    order: number,
  ): Verdicts & { points: Int32Array };
}

export function isErased(sample: number): boolean {
  return !(Math.abs(sample) < MAX_COORDINATE);
}

export class Cosets {
  readonly radices: Int32Array;
  readonly #coding: Coding;
  readonly #region: Region;
  readonly #n: number;
  /** Whether S is a single point, so that no part of a word is left uncoded. */
  readonly #isAllCoded: boolean;

  constructor(coding: Coding, region: Region) {
    const { sides } = region.triangle;
    const box = coding.periods.map((period, i) => sides[i % sides.length] / period);
    this.radices = new Int32Array(box.length + coding.radices.length);
    this.radices.set(box);
    this.radices.set(coding.radices, box.length);
    this.#coding = coding;
    this.#region = region;
    this.#n = box.length;
    this.#isAllCoded = box.every((side) => side === 1);
  }

  newDigits(words: number): Int32Array[] {
    const all = new Int32Array(words * this.radices.length);
    return Array.from({ length: words }, (_, word) => blocksOf(all, this.radices.length, word));
  }

  #codingDigits(digits: Int32Array[]): Int32Array[] {
    return digits.map((own) => own.subarray(this.#n));
  }

  /** Eq. 11. */
  #representatives(digits: Int32Array[]): Int32Array {
    const [n, { periods }] = [this.#n, this.#coding];
    const points = this.#coding.pointsOf(this.#codingDigits(digits));
    digits.forEach((own, word) => {
      for (let i = 0; i < n; i++) points[word * n + i] += periods[i] * own[i];
    });
    return points;
  }

  /** Fills the digits of s, and gives the representatives. */
  #readBox(digits: Int32Array[], points: Int32Array): Int32Array {
    const [n, { periods }] = [this.#n, this.#coding];
    const members = intoBox(points, this.#region.triangle);
    digits.forEach((own, word) => {
      for (let i = 0; i < n; i++) own[i] = members[word * n + i] / periods[i];
    });
    return members;
  }

  /** Clears `valid` for the points that are not the leaders of these representatives. */
  #checkLeaders(valid: Uint8Array, points: Int32Array, representatives: Int32Array, samples?: Float32Array): void {
    for (const word of this.#region.lead(representatives)) valid[word] = 0;
    for (let i = 0; i < points.length; i++) {
      const isDoubtful = samples && isErased(samples[i]) ? !this.#isAllCoded : points[i] !== representatives[i];
      if (isDoubtful) valid[Math.floor(i / this.#n)] = 0;
    }
  }

  leadersOf(digits: Int32Array[]): Int32Array {
    const points = this.#representatives(digits);
    if (this.#region.lead(points).length === 0) return points;
    throw new ShapecodeError("OUT_OF_RANGE", "peakRadius must be larger: a coset has no member inside that circle");
  }

  /** Fills the digits of each point, and says which are words. */
  index(digits: Int32Array[], points: Int32Array): Uint8Array {
    const valid = new Uint8Array(digits.length).fill(1);
    this.#coding.digitsOf(this.#codingDigits(digits), points);
    this.#readBox(digits, points);
    this.#checkLeaders(valid, points, this.#representatives(digits));
    return valid;
  }

  /** Fills the digits of the coset of each decision. One that falls outside the region cannot be what was sent. */
  decode(digits: Int32Array[], samples: Float32Array, sigmas: Float32Array, order: number): Verdicts {
    const [n, { periods }, { centre }] = [this.#n, this.#coding, this.#region];
    const { points, valid, iterations } = this.#coding.decide(this.#codingDigits(digits), samples, sigmas, order);
    for (let from = 0; from < points.length; from += n) {
      for (let i = 0; i < n; i++) {
        const sample = isErased(samples[from + i]) ? centre[i] : samples[from + i];
        points[from + i] += periods[i] * Math.floor((sample - points[from + i]) / periods[i] + 0.5);
      }
    }
    this.#checkLeaders(valid, points, this.#readBox(digits, points), samples);
    return { valid, iterations };
  }
}
