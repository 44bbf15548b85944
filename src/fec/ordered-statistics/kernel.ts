// Ordered-statistics decoding (Fossorier and Lin), on the parity-check matrix. Elimination takes the least reliable
// independent positions as parity. The syndrome then says which of them are wrong if all others are right, and
// flipping one of the others adds its column to that.
import { binary } from "../../wasm/binaries/fec.js";
import { kernel } from "../../wasm/kernel.js";

export interface CheckColumns {
  /** `words` words for each column of a parity-check matrix of full rank. */
  readonly columns: Int32Array;
  readonly n: number;
  readonly words: number;
}

/** A magnitude's bits and a position fit in one double, to be sorted together. */
export const MAX_LENGTH = 4096;
const MAX_WEIGHT = 1e30;

/** Places count from the least reliable position of a frame. */
class Search {
  readonly #table: CheckColumns;
  readonly #order: number;
  readonly #weights: Float32Array;
  readonly #keys: Float64Array;
  readonly #positions: Int32Array;
  /** Word w of every place and then of the syndrome, for one w after another. */
  readonly #planes: Int32Array;
  readonly #usedRows: Int32Array;
  readonly #rowPositions: Int32Array;
  readonly #freePlaces: Int32Array;
  /** The position flipped at each depth, and the syndrome before each. */
  readonly #flips: Int32Array;
  readonly #syndromes: Int32Array;
  #k = 0;
  #least = 0;
  #bestFlips = new Int32Array(0);
  #bestSyndrome = new Int32Array(0);

  constructor(table: CheckColumns, order: number) {
    const { n, words } = table;
    this.#table = table;
    this.#order = order;
    this.#weights = new Float32Array(n);
    this.#keys = new Float64Array(n);
    this.#positions = new Int32Array(n);
    this.#planes = new Int32Array(words * (n + 1));
    this.#usedRows = new Int32Array(words);
    this.#rowPositions = new Int32Array(32 * words);
    this.#freePlaces = new Int32Array(n);
    this.#flips = new Int32Array(order);
    this.#syndromes = new Int32Array(words * (order + 1));
  }

  /** Takes the hard decisions, and says whether they are final. */
  #decide(word: Uint8Array, llrs: Float32Array): boolean {
    const { columns, n, words } = this.#table;
    const [weights, planes] = [this.#weights, this.#planes];
    for (let i = 0; i < n; i++) {
      word[i] = Number(llrs[i] < 0);
      weights[i] = Math.min(Math.abs(llrs[i]), MAX_WEIGHT) || 0;
    }
    let failed = 0;
    for (let w = 0; w < words; w++) {
      let syndrome = 0;
      for (let i = 0; i < n; i++) syndrome ^= columns[i * words + w] & -word[i];
      failed |= planes[w * (n + 1) + n] = syndrome;
    }
    return failed === 0 && !weights.includes(0);
  }

  #sort(): void {
    const { columns, n, words } = this.#table;
    const [keys, planes, magnitudes] = [this.#keys, this.#planes, new Int32Array(this.#weights.buffer)];
    for (let i = 0; i < n; i++) keys[i] = magnitudes[i] * MAX_LENGTH + i;
    keys.sort();
    for (let place = 0; place < n; place++) {
      const position = (this.#positions[place] = keys[place] & (MAX_LENGTH - 1));
      for (let w = 0; w < words; w++) planes[w * (n + 1) + place] = columns[position * words + w];
    }
  }

  /** The columns before `place` are 0 in that row, so they stay as they are. */
  #clearColumn(place: number, row: number): void {
    const { n, words } = this.#table;
    const planes = this.#planes;
    const source = (row >> 5) * (n + 1);
    for (let target = 0; target < words * (n + 1); target += n + 1) {
      const others = planes[target + place] & ~(target === source ? 1 << row : 0);
      for (let at = place + 1; at <= n; at++) planes[target + at] ^= others & -((planes[source + at] >> row) & 1);
    }
  }

  #eliminate(): void {
    const { n, words } = this.#table;
    const [planes, used] = [this.#planes, this.#usedRows.fill(0)];
    this.#k = 0;
    for (let place = 0; place < n; place++) {
      let w = 0;
      while (w < words && (planes[w * (n + 1) + place] & ~used[w]) === 0) w++;
      if (w === words) {
        this.#freePlaces[this.#k++] = place;
        continue;
      }
      const row = 32 * w + 31 - Math.clz32(planes[w * (n + 1) + place] & ~used[w]);
      used[w] |= 1 << row;
      this.#rowPositions[row] = this.#positions[place];
      this.#clearColumn(place, row);
    }
    for (let w = 0; w < words; w++) this.#syndromes[w] = planes[w * (n + 1) + n];
  }

  /** Keeps the word of the first `depth` flips if it is the best so far. */
  #consider(depth: number, cost: number): void {
    const { words } = this.#table;
    for (let w = 0; w < words; w++) {
      for (let rows = this.#syndromes[depth * words + w]; rows !== 0; rows &= rows - 1) {
        cost += this.#weights[this.#rowPositions[32 * w + 31 - Math.clz32(rows & -rows)]];
        if (cost >= this.#least) return;
      }
    }
    this.#least = cost;
    this.#bestFlips = this.#flips.slice(0, depth);
    this.#bestSyndrome = this.#syndromes.slice(depth * words, (depth + 1) * words);
  }

  #descend(depth: number, first: number, cost: number): void {
    this.#consider(depth, cost);
    if (depth === this.#order) return;
    const { n, words } = this.#table;
    const syndromes = this.#syndromes;
    for (let i = first; i < this.#k; i++) {
      const place = this.#freePlaces[i];
      const flipped = cost + this.#weights[(this.#flips[depth] = this.#positions[place])];
      // The later places cost no less.
      if (flipped >= this.#least) return;
      for (let w = 0, at = depth * words; w < words; w++, at++) {
        syndromes[at + words] = syndromes[at] ^ this.#planes[w * (n + 1) + place];
      }
      this.#descend(depth + 1, i + 1, flipped);
    }
  }

  /** Gives false if a bit had to be guessed from nothing. */
  decode(word: Uint8Array, llrs: Float32Array): boolean {
    if (this.#decide(word, llrs)) return true;
    this.#sort();
    this.#eliminate();
    this.#least = Infinity;
    this.#descend(0, 0, 0);
    for (const position of this.#bestFlips) word[position] ^= 1;
    for (let row = 0; row < word.length - this.#k; row++) {
      word[this.#rowPositions[row]] ^= (this.#bestSyndrome[row >> 5] >> row) & 1;
    }
    return this.#weights[this.#positions[this.#freePlaces[0]]] > 0;
  }
}

/** The likeliest word that differs from the hard decisions in at most `order` of the k most reliable places. */
export const orderedStatistics = kernel(
  binary,
  "orderedStatistics",
  ["out", "out", "in", "table", "number"],
  (frames, words: Uint8Array, valid: Uint8Array, llrs: Float32Array, table: CheckColumns, order: number) => {
    const search = new Search(table, order);
    for (let frame = 0, from = 0; frame < frames; frame++) {
      const to = from + table.n;
      valid[frame] = Number(search.decode(words.subarray(from, to), llrs.subarray(from, to)));
      from = to;
    }
  },
);
