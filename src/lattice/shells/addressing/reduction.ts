// Addressing by the Voronoi region of K D_n* (Khandani and Kabal, Sec. III). The coordinate ±(J + 1/2) is the symbol
// 2 J, plus 1 if it is negative. A coset of Z^n is named by n coordinates below 2 K, the first of them below K.
import { ShapecodeError } from "../../../core/errors.js";
import { exponentOf } from "../../../core/math/portable.js";
import type { Chooser } from "../constellation.js";
import { type Energies, energyOf } from "../energies.js";
import { addressingKernels } from "./descent.js";
import { fieldAt, setField } from "./label.js";

export interface VoronoiRegion {
  readonly n: number;
  /** log2(2 K). */
  readonly width: number;
}

/** The exact energy takes n^2 K steps. */
const MAX_WORK = 2 ** 30;

export function requireRegion(owner: string, n: number, size: number): void {
  if (n * n * size <= MAX_WORK) return;
  const need = `at most ${Math.floor(Math.sqrt(MAX_WORK / size))} coordinates of ${size} shells or clusters`;
  throw new ShapecodeError("TOO_LARGE", `${owner}: the last level may have ${need}, got ${n}`);
}

/**
 * Turns an integer point, plus 1/2, into the symbols of the least point of its coset. Of the two candidates of eq. 9,
 * one has K - |x| and the other sign wherever the other has x, so the sum of the magnitudes decides. On a tie the
 * first coordinate is positive.
 */
export function reduce(point: Int32Array, n: number, width: number): void {
  const mask = ~(-1 << width);
  let total = 0;
  for (let i = 0; i < n; i++) {
    const symbol = ((point[i] << 1) ^ -((point[i] >> (width - 1)) & 1)) & mask;
    point[i] = symbol;
    total += symbol | 1;
  }
  const flip = (((n << (width - 1)) - total - (point[0] & 1)) >> 31) & mask;
  for (let i = 0; i < n; i++) point[i] ^= flip;
}

/** For each sum up to `most`, the chance that n uniform indices below `size` do not pass it. */
function sumDistribution(n: number, size: number, most: number): Float64Array {
  let [chances, next] = [new Float64Array(most + 1).fill(1), new Float64Array(most + 1)];
  for (let added = 0; added < n; added++, [chances, next] = [next, chances]) {
    for (let sum = 0, window = 0; sum <= most; sum++) {
      window += chances[sum] - (sum < size ? 0 : chances[sum - size]);
      next[sum] = window / size;
    }
  }
  return chances;
}

/** The region of n coordinates over these 2 K symbols. */
export function buildRegion(symbols: Energies, n: number): Chooser<VoronoiRegion> {
  const size = symbols.means.length / 2;
  const middle = (n * (size - 1)) / 2;
  const others = sumDistribution(n - 1, size, Math.floor(middle));
  const chanceUpTo = (sum: number): number => (sum < 0 ? 0 : others[sum]);
  const uses = symbols.means.map((_, symbol) => {
    const inside = chanceUpTo(Math.ceil(middle) - 1 - (symbol >> 1));
    const tied = chanceUpTo(Math.floor(middle) - (symbol >> 1)) - inside;
    // Half of the ties are kept: those whose first coordinate is positive.
    return (n * inside + ((n - 1) / 2 + 1 - (symbol & 1)) * tied) / size;
  });
  return { top: { n, width: exponentOf(2 * size) }, ...energyOf(symbols, uses) };
}

function choose(symbols: Int32Array, label: Int32Array, place: number, { n, width }: VoronoiRegion): void {
  for (let i = n - 1; i >= 0; i--, place += width) symbols[i] = fieldAt(label, place, width);
  reduce(symbols, n, width);
}

function locate(label: Int32Array, place: number, symbols: Int32Array, { n, width }: VoronoiRegion): boolean {
  const mask = ~(-1 << width);
  const isNegative = symbols[0] & 1;
  let total = isNegative;
  for (let i = n - 1; i >= 0; i--, place += width) {
    const symbol = symbols[i] ^ (-isNegative & mask);
    setField(label, place, ((symbol >> 1) ^ -(symbol & 1)) & mask);
    total += symbols[i] | 1;
  }
  return total <= n << (width - 1);
}

export const voronoiAddressing = addressingKernels("shellVoronoi", choose, locate);
