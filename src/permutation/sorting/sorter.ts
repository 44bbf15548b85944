// The way in to the sorting kernel.
import { allocate, type ArrayType, asDoubles, sum } from "../../core/arrays.js";
import type { Word } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import type { Backend } from "../../wasm/backend.js";
import { type Samples, sortLabels, sortTable } from "./kernel.js";

export interface Sorted<W extends Word> {
  /** For each position of each block, the label of its place. */
  words: W;
  /** For each block, 1 if all its samples are finite. */
  finite: Uint8Array;
}

/** Takes whole blocks, and writes the words to `out` if there is one. */
export type Sorter<W extends Word> = (samples: Samples, out?: W) => Sorted<W>;

/** `values` as floats of either width, so that no two of them become equal. */
export function asSamples(name: string, values: unknown): Samples {
  return values instanceof Float32Array ? values : asDoubles(name, values);
}

/** The first word of a composition: as labels, it gives each position its group. */
export function ascendingWord<W extends Word>(Type: ArrayType<W>, composition: readonly number[]): W {
  const word = new Type(sum(composition));
  let start = 0;
  composition.forEach((count, symbol) => word.fill(symbol, start, (start += count)));
  return word;
}

/**
 * Gives the smallest sample of each block `labels[0]`, the next `labels[1]`, and so on. With `indices(n)` as labels,
 * each position gets its place. Equal samples keep the order of their positions, and NaN comes last.
 * @param labels - At least one. They must never change.
 */
export function sorter<W extends Word>(
  labels: W,
  { byMagnitude = false, backend }: { byMagnitude?: boolean; backend: Backend },
): Sorter<W> {
  const table = lazy(() => sortTable(labels, byMagnitude));
  return (samples, words = allocate(labels.constructor as ArrayType<W>, samples.length)) => {
    const finite = new Uint8Array(samples.length / labels.length);
    sortLabels[backend](finite.length, words, finite, samples, table(), samples.BYTES_PER_ELEMENT);
    return { words, finite };
  };
}
