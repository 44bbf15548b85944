// Each sample by itself, under the prior of the whole code (Rafie Borujeny et al., eq. 3).
import { log } from "../../../core/math/portable.js";
import { binary } from "../../../wasm/binaries/permutation.js";
import { kernel } from "../../../wasm/kernel.js";
import { Block, IMPOSSIBLE, type PointTable } from "./block.js";

export interface PriorTable {
  logPriors: Float32Array;
}

export function priorTable(pmf: readonly number[]): PriorTable {
  return { logPriors: Float32Array.from(pmf, (share) => Math.max(IMPOSSIBLE, log(share))) };
}

export const demapBySymbol = kernel(
  binary,
  "demapBySymbol",
  ["out", "in", "in", "table", "table"],
  (
    _,
    llrs: Float32Array,
    samples: Float32Array,
    sigmas: Float32Array,
    points: PointTable,
    { logPriors }: PriorTable,
  ) => {
    const block = new Block(points);
    const { metrics, weights } = block;
    block.demap(llrs, samples, sigmas, () => {
      for (let at = 0; at < weights.length;) {
        for (let a = 0; a < logPriors.length; a++, at++) weights[at] = metrics[at] + logPriors[a];
      }
    });
  },
);
