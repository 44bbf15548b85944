// Maximum-likelihood decoding: the largest samples get the largest amplitudes (Rafie Borujeny et al., Secs. II-C and
// III-A), in the class whose word then has the highest correlation.
import { blocksOf, indices } from "../../core/arrays.js";
import { lazy } from "../../core/lazy.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";
import type { Samples } from "../sorting/kernel.js";
import { ascendingWord, type Sorted, type Sorter, sorter } from "../sorting/sorter.js";
import { type ClassTable, classTable, compositionsOf, type Union } from "./union.js";

export interface LevelTable {
  levels: Float64Array;
  signed: boolean;
}

/**
 * The amplitudes of the best class. Up to a constant, its correlation falls short by each step between two levels
 * times the sum of the samples below that border. The first of equal classes wins.
 */
export const bestClassWords = kernel<[Uint8Array, Uint16Array, Samples, ClassTable, LevelTable, sampleBytes: number]>(
  binary,
  "bestClassWords",
  ["out", "in", "in", "table", "table", "number"],
  (blocks, words, places, samples, { borders, classes, n, p }, { levels, signed }) => {
    const [sums, labels] = [new Float64Array(n + 1), new Uint8Array(n)];
    const steps = levels.map((level, a) => (a > 0 ? level - levels[a - 1] : 0));
    for (let first = 0; first < blocks * n; first += n) {
      for (let i = first; i < first + n; i++) sums[places[i] + 1] = signed ? Math.abs(samples[i]) : samples[i];
      for (let place = 0; place < n; place++) sums[place + 1] += sums[place];
      let best = 0;
      let least = Infinity;
      for (let row = 0; row < classes * (p + 1); row += p + 1) {
        let shortfall = 0;
        for (let a = 1; a < p; a++) shortfall += steps[a] * sums[borders[row + a]];
        if (shortfall < least) {
          least = shortfall;
          best = row;
        }
      }
      for (let a = 0, place = 0; a < p; a++) while (place < borders[best + a + 1]) labels[place++] = a;
      for (let i = first; i < first + n; i++) words[i] = labels[places[i]];
    }
  },
);

/** The samples with 0, which favours no word, for each that is not finite. */
export function withErasures<S extends Samples>(samples: S): S {
  return samples.map((sample) => (Number.isFinite(sample) ? sample : 0)) as S;
}

/** Gives each position its place by what the code's words are compared on. */
export function placeSorter({ n, backend }: Union, byMagnitude: boolean): Sorter<Uint16Array> {
  return sorter<Uint16Array>(new Uint16Array(indices(n)), { byMagnitude, backend });
}

function classSorter(union: Union): Sorter<Uint8Array> {
  const { classes, signed, backend } = union;
  if (classes.length === 1) {
    return sorter<Uint8Array>(ascendingWord(Uint8Array, classes[0].composition), { byMagnitude: signed, backend });
  }
  const placesOf = placeSorter(union, signed);
  const tables = [classTable(compositionsOf(union)), { levels: Float64Array.from(union.levels), signed }] as const;
  return (samples, words = new Uint8Array(samples.length)) => {
    const { words: places, finite } = placesOf(samples);
    bestClassWords[backend](finite.length, words, places, samples, ...tables, samples.BYTES_PER_ELEMENT);
    return { words, finite };
  };
}

/** Gives the amplitudes of the word nearest to each block. */
export function nearestAmplitudes(union: Union): (samples: Samples) => Sorted<Uint8Array> {
  const { n } = union;
  const sort = lazy(() => classSorter(union));
  return (samples) => {
    const sorted = sort()(samples);
    for (let block = sorted.finite.indexOf(0); block >= 0; block = sorted.finite.indexOf(0, block + 1)) {
      sort()(withErasures(blocksOf(samples, n, block)), blocksOf(sorted.words, n, block));
    }
    return sorted;
  };
}

/** The level of each amplitude, with the sign of its sample if the code has signs. -0 and erasures are positive. */
export function fillSignal(signal: Float64Array, words: Uint8Array, samples: Samples, union: Union): void {
  const { levels, signed } = union;
  const values = Float64Array.from(levels.flatMap((level) => [level, signed ? -level : level]));
  for (let i = 0; i < signal.length; i++) {
    const sample = samples[i];
    signal[i] = values[2 * words[i] + (+(sample < 0) & +(sample > -Infinity))];
  }
}
