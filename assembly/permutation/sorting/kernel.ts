// The twin of src/permutation/sorting/kernel.ts.
import { sortByNetwork } from "./network";
import { radixBytes, sortByRadix } from "./radix";
import { SortTable } from "./table";

export function sortLabelsWork(table: SortTable): usize {
  return table.networkBytes < 0 ? radixBytes(table.n) : 16 * (table.n + 3);
}

export function sortLabels(
  blocks: i32,
  words: usize,
  finite: usize,
  samples: usize,
  table: SortTable,
  sampleBytes: usize,
  work: usize,
): void {
  if (table.networkBytes < 0) sortByRadix(blocks, words, finite, samples, table, sampleBytes, work);
  else sortByNetwork(blocks, words, finite, samples, table, sampleBytes, work);
}
