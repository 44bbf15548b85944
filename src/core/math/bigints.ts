// Exact counting, and the bridges between bigint and the rest.
import { sum } from "../arrays.js";
import { log2 } from "./portable.js";

export function bitLength(value: bigint): number {
  if (value === 0n) return 0;
  const hex = value.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** The integer whose binary digits are `bits`, most significant first. */
export function bigintFromBits(bits: Uint8Array): bigint {
  let hex = "0x0";
  for (let i = 0, end = bits.length % 24; end <= bits.length; end += 24) {
    let group = 0;
    for (; i < end; i++) group = (group << 1) | bits[i];
    hex += group.toString(16).padStart(6, "0");
  }
  return BigInt(hex);
}

/** Fills `bits` with the binary digits of `value`, which must fit. */
export function bigintToBits(value: bigint, bits: Uint8Array): void {
  const digits = value.toString(2).padStart(bits.length, "0");
  for (let i = 0; i < bits.length; i++) bits[i] = digits.charCodeAt(i) & 1;
}

/** The binary digits of `value` in a new array, by default as few as it has. */
export function bitsOf(value: bigint, length = bitLength(value)): Uint8Array {
  const bits = new Uint8Array(length);
  bigintToBits(value, bits);
  return bits;
}

/** a / b as a double, for a ratio of ordinary size between integers of any size. */
export function ratio(a: bigint, b: bigint): number {
  return Number((a << 512n) / b) / Number(1n << 512n);
}

/** In halves, so that the large products are few and balanced. */
function productOf(factors: readonly bigint[], from = 0, to = factors.length): bigint {
  if (to - from < 2) return to > from ? factors[from] : 1n;
  const middle = (from + to) >> 1;
  return productOf(factors, from, middle) * productOf(factors, middle, to);
}

/** The exponent of a prime in n!, by Legendre's formula. */
function exponentInFactorial(prime: number, n: number): number {
  let exponent = 0;
  while (n >= prime) exponent += n = Math.floor(n / prime);
  return exponent;
}

/** Below this share of n, a sieve up to n would cost more than the few factors that do not cancel. */
const SIEVE_SHARE = 1 / 64;

/**
 * The number of words in which each symbol a occurs `composition[a]` times. It is built from its prime exponents,
 * with no division (Fehenberger et al., eqs. 22 to 24).
 */
export function multinomial(composition: readonly number[]): bigint {
  const n = sum(composition);
  const [most = 0, ...others] = [...composition].sort((a, b) => b - a);
  if (n - most < SIEVE_SHARE * n) {
    const rising = (from: number, length: number): bigint =>
      productOf(Array.from({ length }, (_, i) => BigInt(from + 1 + i)));
    return rising(most, n - most) / productOf(others.map((count) => rising(0, count)));
  }
  const isComposite = new Uint8Array(n + 1);
  const powers: bigint[] = [];
  for (let prime = 2; prime <= n; prime++) {
    if (isComposite[prime]) continue;
    for (let multiple = prime * prime; multiple <= n; multiple += prime) isComposite[multiple] = 1;
    let exponent = exponentInFactorial(prime, n);
    for (const count of composition) exponent -= exponentInFactorial(prime, count);
    if (exponent > 0) powers.push(BigInt(prime) ** BigInt(exponent));
  }
  return productOf(powers);
}

/** The number of ways to choose `weight` of n things; 0 if there is none. */
export function binomial(n: number, weight: number): bigint {
  return weight < 0 || weight > n ? 0n : multinomial([weight, n - weight]);
}

/** The logarithm of a positive count of any size. */
export function log2Of(count: bigint): number {
  const dropped = Math.max(0, bitLength(count) - 64);
  return dropped + log2(Number(count >> BigInt(dropped)));
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
