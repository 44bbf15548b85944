// Multi-stage decoding (Wadayama and Vinck, Sec. 3.1): each level takes its cheapest plane, given the planes before.
import { asFloats, asIntegers } from "../../core/arrays.js";
import type { Backend } from "../../wasm/backend.js";
import { euclideanCosts, hammingCosts, rowCosts } from "./bit-costs.js";
import type { Ranks } from "./digits.js";
import type { Level } from "./levels/level.js";
import { combinePlanes, splitRows, splitSamples } from "./planes.js";

export const metricNames = ["hamming", "euclidean", "costs"] as const;

export type MultilevelMetric = (typeof metricNames)[number];

interface Metric {
  read: (name: string, received: unknown) => Float32Array | Int32Array;
  /** The values at a position while it has `symbols` to choose from. */
  width: (symbols: number) => number;
  /** Whether the value at `at` favours any symbol of n over another. */
  tells: (values: Float32Array, at: number, n: number) => boolean;
  costs: typeof hammingCosts;
  split: typeof splitSamples;
}

const orInfinity = (cost: number): number => (Number.isNaN(cost) ? Infinity : cost);

export const metrics: Record<MultilevelMetric, Metric> = {
  hamming: {
    read: asIntegers,
    width: () => 1,
    tells: (symbols, at, n) => symbols[at] >= 0 && symbols[at] < n,
    costs: hammingCosts,
    split: splitSamples,
  },
  euclidean: {
    read: asFloats,
    width: () => 1,
    tells: (samples, at) => Number.isFinite(samples[at]),
    costs: euclideanCosts,
    split: splitSamples,
  },
  costs: {
    read: asFloats,
    width: (symbols) => symbols,
    tells: (rows, at, n) => orInfinity(rows[at]) !== orInfinity(rows[at - (at % n)]),
    costs: rowCosts,
    split: splitRows,
  },
};

/** Sets the flag of each block that holds any information. */
export function flagInformed(flags: Uint8Array, received: Float32Array, n: number, { tells }: Metric): void {
  const length = received.length / flags.length;
  for (let block = 0; block < flags.length; block++) {
    let at = block * length;
    while (at < (block + 1) * length && !tells(received, at, n)) at++;
    flags[block] = Number(at < (block + 1) * length);
  }
}

/** Fills `words` with the decided codewords, and gives the digits of each level. */
export function decodeStages(
  words: Uint16Array,
  received: Float32Array,
  levels: readonly Level[],
  metric: Metric,
  backend: Backend,
): Ranks[] {
  const n = 1 << levels.length;
  const blocks = words.length / n;
  const costSpace = new Float32Array(words.length);
  const restSpaces = [n / 2, n / 4].map((symbols) => new Float32Array(words.length * metric.width(symbols)));
  let values = received;
  const decided = levels.map(({ span, cheapest, planes }, i) => {
    const half = n >> (i + 1);
    const costs = costSpace.subarray(0, blocks * span);
    metric.costs[backend](blocks, costs, values, n, span, half);
    const digits = cheapest(costs);
    const bits = planes(digits);
    if (half > 1) {
      const rests = restSpaces[i & 1].subarray(0, words.length * metric.width(half));
      metric.split[backend](blocks, rests, values, bits, n, span, half);
      values = rests;
    }
    return { digits, bits, span };
  });
  combinePlanes(words, decided, backend);
  return decided.map(({ digits }) => digits);
}
