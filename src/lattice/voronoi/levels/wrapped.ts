// The LLRs of a binary level. With the levels below taken off and the rest divided by 2^level, a sample is the bit plus
// an even number plus noise, so each value of the bit has a Gaussian wrapped around a circle of length 2.
import { exp2, ln } from "../../../core/math/float32.js";
import { binary } from "../../../wasm/binaries/lattice.js";
import { kernel } from "../../../wasm/kernel.js";
import { nearest } from "../../lattices/cubic.js";
import { isErased } from "../cosets.js";

const f = Math.fround;

/** 1 / (2 sigma^2). Past the upper limit a level carries nothing, and three turns of the circle would be too few. */
export function precisionOf(sigma: number, period: number): number {
  const limited = Math.max(1e-6, Math.min(period / 2, sigma));
  return 0.5 / (limited * limited);
}

/** The nearest point and its two neighbours, in units of the nearest, at a distance t from 0 to 1. */
function threeTurns(t: number, slope: number): number {
  const near = exp2(Math.max(-60, f(slope * f(1 - t))));
  return f(f(near + exp2(Math.max(-60, f(slope * f(1 + t))))) + 1);
}

/** `known` is the sum of the levels below, and `precisions` holds a `precisionOf` the divided noise for each frame. */
export const wrappedLlrs = kernel(
  binary,
  "wrappedLlrs",
  ["out", "in", "in", "in", "number", "number"],
  (
    frames,
    llrs: Float32Array,
    samples: Float32Array,
    known: Int32Array,
    precisions: Float32Array,
    n: number,
    level: number,
  ) => {
    const shrink = 1 / (2 << level);
    for (let frame = 0; frame < frames; frame++) {
      const precision = precisions[frame];
      const slope = f(precision * f(-4 * Math.LOG2E));
      for (let i = frame * n; i < (frame + 1) * n; i++) {
        const turns = f(f(samples[i] - known[i]) * shrink);
        const t = 2 * Math.abs(turns - nearest(turns));
        const wraps = ln(f(threeTurns(t, slope) / threeTurns(f(1 - t), slope)));
        llrs[i] = isErased(samples[i]) ? 0 : f(precision * f(1 - 2 * t)) + wraps;
      }
    }
  },
);
