// The one sort of samples: each position of a block gets the label of its place in ascending order.
// Equal samples keep the order of their positions, -0 equals 0, and NaN comes after Infinity.
import type { Word } from "../../core/kinds.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";
import { sortingNetwork } from "./network.js";

export type Samples = Float32Array | Float64Array;

export interface SortTable {
  byMagnitude: boolean;
  labelBytes: number;
  /** The label of each place. */
  labels: Word;
  n: number;
  /** For the SIMD twin: the byte offsets of the two rows of each comparator. */
  network: Uint16Array;
  /** -1 for words so long that they are sorted by radix. */
  networkBytes: number;
}

const MAX_NETWORK_LENGTH = 1024;
const MAX_INSERTION_LENGTH = 96;
const ROW_BYTES = 16;

export function sortTable(labels: Word, byMagnitude: boolean): SortTable {
  const n = labels.length;
  const isShort = n <= MAX_NETWORK_LENGTH;
  const network = new Uint16Array(isShort ? sortingNetwork(n) : []).map((row) => ROW_BYTES * row);
  const networkBytes = isShort ? network.byteLength : -1;
  return { byMagnitude, labelBytes: labels.BYTES_PER_ELEMENT, labels, n, network, networkBytes };
}

/** Sorts `order`, a list of positions, by their keys. It is stable, and may change the keys. */
type Sort = (order: Int32Array, keys: Float64Array) => void;

function insertionSort(order: Int32Array, keys: Float64Array): void {
  for (let i = 1; i < order.length; i++) {
    const position = order[i];
    const key = keys[position];
    let at = i;
    for (; at > 0 && keys[order[at - 1]] > key; at--) order[at] = order[at - 1];
    order[at] = position;
  }
}

/** A byte at a time, from the least, skipping those in which all keys agree. */
function radixSort(n: number): Sort {
  const [spare, starts] = [new Int32Array(n), new Int32Array(257)];
  return (order, keys) => {
    const words = new Int32Array(keys.buffer);
    const { length } = order;
    let [lowChanges, highChanges] = [0, 0];
    for (let i = 0; i < length; i++) {
      const at = 2 * order[i];
      const sign = words[at + 1] >> 31;
      // Negating the magnitude as an integer keeps the zeros at the end of a float32.
      words[at + 1] = ((words[at + 1] ^ sign) + (sign & Number(words[at] === 0))) ^ (~sign << 31);
      words[at] = (words[at] ^ sign) - sign;
      lowChanges |= words[at] ^ words[2 * order[0]];
      highChanges |= words[at + 1] ^ words[2 * order[0] + 1];
    }
    const bytes = new Uint8Array(keys.buffer);
    for (let byte = 0; byte < 8; byte++) {
      if ((((byte < 4 ? lowChanges : highChanges) >> (8 * (byte & 3))) & 255) === 0) continue;
      starts.fill(0);
      for (let i = 0; i < length; i++) starts[bytes[8 * order[i] + byte] + 1]++;
      for (let digit = 1; digit < 256; digit++) starts[digit] += starts[digit - 1];
      for (let i = 0; i < length; i++) spare[starts[bytes[8 * order[i] + byte]]++] = order[i];
      order.set(spare.subarray(0, length));
    }
  };
}

/** `finite` is 1 for the blocks with no NaN and no infinity. `sampleBytes` is that of `samples`: 4 or 8. */
export const sortLabels = kernel<[Word, Uint8Array, Samples, SortTable, sampleBytes: number]>(
  binary,
  "sortLabels",
  ["out", "out", "in", "table", "number"],
  (blocks, words, finite, samples, table) => {
    const { n, labels, byMagnitude } = table;
    const [order, keys] = [new Int32Array(n), new Float64Array(n)];
    const sort = n <= MAX_INSERTION_LENGTH ? insertionSort : radixSort(n);
    for (let block = 0, first = 0; block < blocks; block++, first += n) {
      let numbers = 0;
      let zeroOrNaN = 0;
      for (let i = 0; i < n; i++) {
        const sample = samples[first + i];
        keys[i] = byMagnitude ? Math.abs(sample) : sample + 0;
        zeroOrNaN += sample - sample;
        if (!Number.isNaN(sample)) order[numbers++] = i;
      }
      for (let i = 0, at = numbers; at < n; i++) if (Number.isNaN(keys[i])) order[at++] = i;
      sort(numbers < n ? order.subarray(0, numbers) : order, keys);
      for (let place = 0; place < n; place++) words[first + order[place]] = labels[place];
      finite[block] = Number(zeroOrNaN === 0);
    }
  },
);
