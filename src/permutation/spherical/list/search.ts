// The way in to the list kernel.
import { ShapecodeError } from "../../../core/errors.js";
import { placeSorter } from "../nearest.js";
import { classTable, type TypeClass, type Union } from "../union.js";
import { type ListTable, listWords } from "./kernel.js";

/** What an amplitude of that level adds to a word's score, where that sample came. */
export type Metric = (level: number, sample: number) => number;

/** One block, ready to be searched. */
export interface Scored {
  /** Positions, in descending order of their samples. */
  readonly order: Int32Array;
  /** For each position, the metric of each amplitude. */
  readonly metrics: readonly number[][];
}

export interface ListEntry {
  /** Amplitude indices. */
  word: Uint8Array;
  score: number;
}

/** Words of amplitudes and their scores, best first. */
export interface List {
  readonly words: Uint8Array;
  readonly scores: Float64Array;
}

const MAX_LIST_BYTES = 2 ** 28;

/** The most words that one list can hold. */
export function longestList({ n, levels }: Union): number {
  return Math.floor(MAX_LIST_BYTES / (n + 16 * levels.length + 128));
}

/** `count`, or all the words if they are fewer. */
export function listLength(owner: string, union: Union, count: number): number {
  const length = Math.min(count, Number(union.size));
  if (length <= longestList(union)) return length;
  throw new ShapecodeError(
    "TOO_LARGE",
    `${owner}: a list of this code holds at most ${longestList(union)} words, got ${count}`,
  );
}

/** Takes finite samples. */
export function scorer(union: Union, metric: Metric): (samples: Float32Array | Float64Array) => Scored {
  const placesOf = placeSorter(union, union.signed);
  return (samples) => {
    const order = new Int32Array(union.n);
    placesOf(samples).words.forEach((place, position) => (order[union.n - 1 - place] = position));
    return { order, metrics: Array.from(samples, (sample) => union.levels.map((level) => metric(level, sample))) };
  };
}

/** For the best `count` words of these classes, or all that they have. */
export function listTable(classes: readonly TypeClass[], count: number): ListTable {
  const size = classes.reduce((total, member) => total + member.size, 0n);
  return { ...classTable(classes.map(({ composition }) => composition)), count: Math.min(count, Number(size)) };
}

export function emptyList({ count, n }: ListTable): List {
  return { words: new Uint8Array(count * n), scores: new Float64Array(count) };
}

/** Fills `list`, with the positions in `order`. */
export function bestWords(
  { backend }: Union,
  { order, metrics }: Scored,
  table: ListTable,
  list = emptyList(table),
): List {
  const { n, p } = table;
  const sorted = new Float64Array(n * p);
  order.forEach((position, i) => sorted.set(metrics[position], i * p));
  listWords[backend](1, list.words, list.scores, sorted, table);
  return list;
}

/** The list with its words as they are sent: `prefix`, and then the positions of `order`, each in its place. */
export function unsorted({ words, scores }: List, order: Int32Array, prefix: Uint8Array = new Uint8Array(0)): List {
  const n = prefix.length + order.length;
  const sent = new Uint8Array(scores.length * n);
  for (let first = 0, at = 0; first < sent.length; first += n) {
    if (prefix.length > 0) sent.set(prefix, first);
    for (let i = 0; i < order.length; i++) sent[first + order[i]] = words[at++];
  }
  return { words: sent, scores };
}

export function entriesOf({ words, scores }: List, n: number): ListEntry[] {
  const { buffer } = words;
  return Array.from(scores, (score, i) => ({ word: new Uint8Array(buffer, i * n, n), score }));
}
