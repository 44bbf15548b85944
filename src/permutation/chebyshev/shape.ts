// What all balls share. A word holds each of n / frequency symbols `frequency` times.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { binomial } from "../../core/math/bigints.js";
import { integer } from "../../core/options.js";

export interface ChebyshevShape {
  /** The length of a word: a multiple of `frequency`. */
  n: number;
  /** How often each symbol occurs. The default is 1. */
  frequency?: number;
  /** The most by which a symbol may differ from that of the centre at its position. */
  radius: number;
}

export interface Ball extends Required<ChebyshevShape> {
  symbols: number;
}

export const frequencyOption = v.optional(integer(1), 1);

/** The radius is cut to the largest that makes a difference. */
export function ballOf(owner: string, { n, frequency, radius }: Required<ChebyshevShape>): Ball {
  if (n % frequency !== 0) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: n must be a multiple of frequency = ${frequency}, got ${n}`);
  }
  return { n, frequency, symbols: n / frequency, radius: Math.min(radius, n / frequency - 1) };
}

/** The number of all words: (symbols frequency)! / frequency!^symbols, by halving. */
export function arrangements(symbols: number, frequency: number): bigint {
  if (symbols < 2) return 1n;
  const n = symbols * frequency;
  if (symbols % 2 === 1) return binomial(n, frequency) * arrangements(symbols - 1, frequency);
  return binomial(n, n / 2) * arrangements(symbols / 2, frequency) ** 2n;
}

/**
 * About the most ways in which `digits` counts from 0 to `frequency` can have one sum, by the normal law. It is for
 * limits only: no result depends on it.
 */
export function statesOf(digits: number, frequency: number): number {
  const spread = Math.sqrt((Math.PI * digits * frequency * (frequency + 2)) / 6);
  return (frequency + 1) ** digits / Math.max(1, spread);
}

/** An upper bound on the bits of a ball's size, for limits too. */
export function sizeBitsOf({ n, radius }: Ball): number {
  return n * Math.log2(2 * radius + 1);
}

export function tooLarge(owner: string, { n, frequency, radius }: Ball, need: string, fits: string): ShapecodeError {
  const ball = `n = ${n}, frequency ${frequency} and radius ${radius}`;
  return new ShapecodeError("TOO_LARGE", `${owner}: ${ball} need ${need}; ${fits}`);
}
