import { ShapecodeError } from "../../core/errors.js";
import { oneOf, type Schema } from "../../core/options.js";

/** The Viterbi search keeps a bit for each state and sample. */
const MAX_CHOICES = 2 ** 32;

/** [h0, h1] by states: Ungerboeck's for one-dimensional signals up to 512, then from `searchTrellisPolynomials`. */
const KNOWN: Record<number, readonly number[]> = {
  4: [0o5, 0o2],
  8: [0o13, 0o4],
  16: [0o23, 0o4],
  32: [0o45, 0o10],
  64: [0o103, 0o24],
  128: [0o235, 0o126],
  256: [0o515, 0o362],
  512: [0o1033, 0o342],
  1024: [0o3203, 0o1572],
  2048: [0o7605, 0o2242],
  4096: [0o10071, 0o5734],
  8192: [0o20161, 0o13672],
  16384: [0o75047, 0o22172],
  32768: [0o121213, 0o20674],
  65536: [0o364231, 0o110750],
  131072: [0o650665, 0o316252],
};

export function statesOption(): Schema<number> {
  return oneOf(Object.keys(KNOWN).map(Number));
}

export function longestBlock(states: number): number {
  return MAX_CHOICES / states;
}

/** Whether two polynomials over GF(2) have no common factor. With one, some states could never be reached. */
export function areCoprime(a: number, b: number): boolean {
  while (a !== 0 && b !== 0) {
    if (a < b) [a, b] = [b, a];
    a ^= b << (Math.clz32(b) - Math.clz32(a));
  }
  return a + b === 1;
}

/** The polynomials that were given, once checked, or else the known ones. */
export function polynomialsFor(owner: string, states: number, given = KNOWN[states]): { h0: number; h1: number } {
  const [h0, h1] = given;
  if (h0 % 2 === 1 && h0 > states && h0 < 2 * states && h1 % 2 === 0 && h1 < states && areCoprime(h0, h1)) {
    return { h0, h1 };
  }
  const need = `an odd h0 between ${states} and ${2 * states} and an even h1 below ${states}, with no common factor`;
  const got = `[${h0}, ${h1}] (octal is written 0o13)`;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: polynomials must be ${need}, got ${got}`);
}
