// Walks on the transfer graph (Shieh and Tsai, Sec. IV), with interchangeable positions merged.
//
// A step places all copies of one symbol. The positions come in blocks of `frequency`, and a state is the number of
// vacancies in each of the 2 radius blocks that both placed and later symbols can reach: digits of one number, with the
// oldest block the lowest.
import type { Ball } from "./shape.js";

/** For each state that is reached, the walks to it. */
export type Walks = Map<number, { count: bigint }>;

function add(walks: Walks, state: number, count: bigint): void {
  const known = walks.get(state);
  if (known) known.count += count;
  else walks.set(state, { count });
}

export class MergedGraph {
  readonly start: number;
  readonly #frequency: number;
  /** The worth of a vacancy in each block, and in the one that a step brings into reach. */
  readonly #worths = [1];
  readonly #binomials: bigint[][] = [];

  constructor({ frequency, radius }: Ball) {
    for (let block = 0; block < 2 * radius; block++) this.#worths.push(this.#worths[block] * (frequency + 1));
    this.start = this.#worths[2 * radius] - this.#worths[radius];
    this.#frequency = frequency;
    for (let n = 0, row = [1n]; n <= frequency; n++) {
      this.#binomials.push(row);
      row = [...row, 0n].map((ways, chosen, above) => ways + (above[chosen - 1] ?? 0n));
    }
  }

  /** Writes the vacancies of each block. */
  #read(vacancies: Int32Array, state: number): Int32Array {
    for (let block = 0; block < this.#worths.length - 1; block++) {
      const rest = Math.floor(state / (this.#frequency + 1));
      vacancies[block] = state - rest * (this.#frequency + 1);
      state = rest;
    }
    return vacancies;
  }

  /**
   * One more symbol (Theorem 3). Moves are made as they are needed, and none is stored.
   * @param blocksLeft - How many blocks, from the oldest, lie inside the word.
   */
  step(walks: Walks, blocksLeft = Infinity): Walks {
    const [frequency, worths, binomials] = [this.#frequency, this.#worths, this.#binomials];
    const newest = worths.length - 1;
    const end = Math.min(blocksLeft, newest + 1);
    const vacancies = new Int32Array(newest + 1).fill(frequency);
    const next: Walks = new Map();

    function place(copies: number, first: number, state: number, count: bigint): void {
      if (copies === 0) add(next, state, count);
      for (let block = first; copies > 0 && block < end; block++) {
        const vacant = vacancies[block];
        for (let taken = 1; taken <= vacant && taken <= copies; taken++) {
          const ways = taken === vacant ? count : count * binomials[vacant][taken];
          place(copies - taken, block + 1, state - taken * worths[block - 1], ways);
        }
      }
    }

    for (const [state, { count }] of walks) {
      // No later symbol reaches the oldest block, so this one must fill it.
      const [forced] = this.#read(vacancies, state);
      place(frequency - forced, 1, (state - forced) / (frequency + 1) + frequency * worths[newest - 1], count);
    }
    return next;
  }

  /** The walks of `steps` steps from the start, by repeated squaring of the transfer matrix (Theorem 2). */
  power(steps: number): Walks {
    let matrix = new Map<number, Walks>();
    const states = new Set([this.start]);
    for (const state of states) {
      const row = this.step(walksAt(state));
      matrix.set(state, row);
      for (const next of row.keys()) states.add(next);
    }
    let walks = walksAt(this.start);
    for (; steps > 0; steps >>= 1) {
      if (steps & 1) walks = times(walks, matrix);
      if (steps > 1) matrix = new Map(Array.from(matrix, ([state, row]) => [state, times(row, matrix)]));
    }
    return walks;
  }

  /**
   * The closed walks that go out by `first` and come back by `second` in reverse. Seen from the word's other end, the
   * blocks are in the other order and what was filled is vacant; both halves have chosen which positions those are.
   */
  join(first: Walks, second: Walks): bigint {
    const frequency = this.#frequency;
    const vacancies = new Int32Array(this.#worths.length - 1);
    let total = 0n;
    for (const [state, { count }] of first) {
      let [mirrored, choices] = [0, 1n];
      for (const vacant of this.#read(vacancies, state)) {
        mirrored = mirrored * (frequency + 1) + frequency - vacant;
        choices *= this.#binomials[frequency][vacant];
      }
      total += (count / choices) * (second.get(mirrored)?.count ?? 0n);
    }
    return total;
  }
}

export function walksAt(state: number): Walks {
  return new Map([[state, { count: 1n }]]);
}

function times(walks: Walks, matrix: Map<number, Walks>): Walks {
  const product: Walks = new Map();
  for (const [state, { count }] of walks) {
    for (const [next, entry] of matrix.get(state) ?? []) add(product, next, count * entry.count);
  }
  return product;
}
