// How many bits finite-precision CCDM can carry without ever losing one (Pikus, Sec. 2.3.1).
import { sum } from "../../core/arrays.js";
import { exponentOf, powerOfTwo } from "../../core/math/portable.js";

/** Visits the branch probabilities of the word whose interval can grow most: rarest symbols first (Theorem 2.1). */
export function alongWorstWord(composition: readonly number[], visit: (probability: number) => void): void {
  let left = sum(composition);
  for (const total of [...composition].sort((a, b) => a - b)) {
    for (let count = total; count > 0; count--) visit(count / left--);
  }
}

/**
 * floor(log2 multinomial - dk) of eq. 2.53, as the exponent of the product of 1 / (P + 2^-precision).
 * With no logarithm it is the same on every engine; the coder's guard bit covers the product's rounding many times.
 * An infinite precision gives floor(log2 multinomial), up to that rounding.
 */
export function safeInputLength(composition: readonly number[], precision: number): number {
  const growth = powerOfTwo(-precision);
  let mantissa = 1;
  let exponent = 0;
  alongWorstWord(composition, (probability) => {
    mantissa /= probability + growth;
    const octaves = exponentOf(mantissa);
    mantissa *= powerOfTwo(-octaves);
    exponent += octaves;
  });
  return exponent;
}
