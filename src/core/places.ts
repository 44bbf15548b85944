import { indices } from "./arrays.js";

type Values = Uint8Array | Float32Array;

/** Below this, copying value by value is quicker than making a view. */
const LONG_RUN = 48;

/** Some places in each block of `size` values, and the moves between them and packed blocks of just their values. */
export class Places {
  readonly length: number;
  readonly #size: number;
  /** For each run of consecutive places: where it starts in a block, and its length. */
  readonly #runs: number[] = [];

  constructor(places: ArrayLike<number>, size: number) {
    this.length = places.length;
    this.#size = size;
    for (let i = 0; i < places.length; i++) {
      if (i > 0 && places[i] === places[i - 1] + 1) this.#runs[this.#runs.length - 1]++;
      else this.#runs.push(places[i], 1);
    }
  }

  #copy(blocks: Values, packed: Values, isGather: boolean): void {
    const runs = this.#runs;
    const source = isGather ? blocks : packed;
    const target = isGather ? packed : blocks;
    for (let block = 0, inPacked = 0; block < blocks.length; block += this.#size) {
      for (let run = 0; run < runs.length; inPacked += runs[run + 1], run += 2) {
        const length = runs[run + 1];
        const from = isGather ? block + runs[run] : inPacked;
        const to = isGather ? inPacked : block + runs[run];
        if (length >= LONG_RUN) target.set(source.subarray(from, from + length), to);
        else for (let i = 0; i < length; i++) target[to + i] = source[from + i];
      }
    }
  }

  /** The values at these places, in `packed` or a new array. */
  gather<T extends Values>(blocks: T, packed?: T): T {
    packed ??= new (blocks instanceof Float32Array ? Float32Array : Uint8Array)(
      (blocks.length / this.#size) * this.length,
    ) as T;
    this.#copy(blocks, packed, true);
    return packed;
  }

  /** Writes `packed` to these places of `blocks`, and leaves the others alone. */
  scatter<T extends Values>(packed: T, blocks: T): T {
    this.#copy(blocks, packed, false);
    return blocks;
  }
}

/** The numbers below `size` that are not in `places`, rising. */
export function complementOf(places: Iterable<number>, size: number): Int32Array {
  const isTaken = new Uint8Array(size);
  for (const place of places) isTaken[place] = 1;
  return indices(size).filter((place) => !isTaken[place]);
}

/** For each number below `size`, where it first stands in `places`, or -1. */
export function inverseOf(places: Int32Array, size: number): Int32Array {
  const inverse = new Int32Array(size).fill(-1);
  for (let i = places.length - 1; i >= 0; i--) inverse[places[i]] = i;
  return inverse;
}
