import type { Backend } from "shapecode";
import { ldgmQuantizer, type PeriodicQuantizer, shapingLossDb, trellisQuantizer } from "shapecode/quantize";
import { randomBits, type Row } from "../row.js";

/** Rounding to the nearest level loses 1.53 dB, and a search that has gone wrong loses more. */
const MAX_LOSS_DB = 0.6;

function uniformSamples(count: number, period: number): Float32Array {
  const bits = randomBits(16 * count);
  return new Float32Array(count).map(
    (_, i) => period * bits.subarray(16 * i, 16 * i + 16).reduce((y, bit) => (y + bit) / 2, 0),
  );
}

function row(name: string, build: (backend: Backend) => PeriodicQuantizer): Row {
  return {
    name,
    unit: "samples",
    setUp(backend) {
      const quantizer = build(backend);
      const { n, k, q } = quantizer;
      const samples = uniformSamples(n, q);
      const mse = quantizer.nearest(samples).reduce((total, point, i) => total + (point - samples[i]) ** 2, 0) / n;
      if (shapingLossDb({ mse, q, rate: k / n }) > MAX_LOSS_DB)
        throw new Error("the loss is too high for its speed to mean anything");
      return { size: n, run: () => quantizer.encode(samples) };
    },
  };
}

const code = { q: 4, rate: 0.4898, bitDegree: 20, iterations: 100, seed: 1 };

export const ldgmRows: Row[] = [
  row("ldgm n=10000 100 iterations", (backend) => ldgmQuantizer({ ...code, n: 10_000, backend })),
  // The fallback would take many seconds a run, so it keeps the short block.
  row("ldgm n=100000 100 iterations (js: n=10000)", (backend) =>
    ldgmQuantizer({ ...code, n: backend === "wasm" ? 100_000 : 10_000, backend }),
  ),
  row("trellis quantizer 256 states", (backend) => trellisQuantizer({ n: 10_000, states: 256, backend })),
];
