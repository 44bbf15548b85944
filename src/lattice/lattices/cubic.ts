// Closest points of Z^n, D_n, D_n* and E8, after Conway and Sloane: round each coset, and mend an odd sum at the
// coordinate where that costs least.
import { binary } from "../../wasm/binaries/lattice.js";
import { kernel } from "../../wasm/kernel.js";

export interface CubicLattice {
  /** 1 for the lattice L itself, and 2 for 2 L together with 2 L + (1, ..., 1). */
  readonly cosets: number;
  /** Whether L is D_n, not Z^n. */
  readonly evenSum: boolean;
  readonly n: number;
}

/** The nearest integer, the even one on a tie and never -0, for |x| below 2^51. */
export function nearest(x: number): number {
  return x + 6755399441055744 - 6755399441055744;
}

export const closestCubic = kernel(
  binary,
  "closestCubic",
  ["out", "in", "table"],
  (blocks, points: Float64Array, samples: Float64Array, { cosets, evenSum, n }: CubicLattice) => {
    const shrink = 1 / cosets;
    const compared = evenSum || cosets > 1 ? cosets : 0;
    for (let from = 0; from < blocks * n; from += n) {
      let least = Infinity;
      let offset = 0;
      let mended = -1;
      for (let coset = 0; coset < compared; coset++) {
        let distance = 0;
        let parity = 0;
        let worst = -1;
        let worstAt = -1;
        for (let i = from; i < from + n; i++) {
          const x = (samples[i] - coset) * shrink;
          const error = Math.abs(x - nearest(x));
          distance += error * error;
          parity ^= nearest(x);
          if (error > worst) {
            worst = error;
            worstAt = i;
          }
        }
        if (evenSum && parity & 1) distance += 1 - 2 * worst;
        else worstAt = -1;
        if (distance < least) {
          least = distance;
          offset = coset;
          mended = worstAt;
        }
      }
      for (let i = from; i < from + n; i++) points[i] = nearest((samples[i] - offset) * shrink) * cosets + offset;
      if (mended >= 0) points[mended] += samples[mended] < points[mended] ? -cosets : cosets;
    }
  },
);
