// The one assignment solver: a shortest augmenting path for each row (Jonker and Volgenant), in O(n^3).
// Prices start at 0, so it is quickest where most rows are cheapest in different columns.
import { cheapest, CLOSED, lower } from "./rows.js";

export class Assignment {
  /** The row of each column. */
  readonly #owner: Int32Array;
  readonly #price: Float64Array;
  readonly #openPrice: Float64Array;
  /** The length of the shortest known path to each column, plus its price. */
  readonly #reach: Float64Array;
  // Each step of a search scans a row, less an offset, and then closes a column.
  readonly #rows: Int32Array;
  readonly #offsets: Float64Array;
  readonly #columns: Int32Array;
  readonly #lengths: Float64Array;

  constructor(n: number) {
    this.#owner = new Int32Array(n);
    this.#price = new Float64Array(n);
    this.#openPrice = new Float64Array(n);
    this.#reach = new Float64Array(n);
    this.#rows = new Int32Array(n);
    this.#offsets = new Float64Array(n);
    this.#columns = new Int32Array(n);
    this.#lengths = new Float64Array(n);
  }

  /**
   * Writes the column of each row, for the least total cost.
   * @param costs - n by n. Infinity forbids a cell, but some assignment must be finite.
   */
  solve(word: Uint16Array, costs: Float64Array): void {
    this.#owner.fill(-1);
    this.#price.fill(0);
    for (let root = 0; root < word.length; root++) {
      const last = this.#search(root, costs);
      for (let step = 0; step < last; step++) {
        this.#price[this.#columns[step]] += this.#lengths[step] - this.#lengths[last];
      }
      this.#augment(word, costs, last);
    }
  }

  /** Dijkstra's search for a column with no owner. @returns The step that found it. */
  #search(root: number, costs: Float64Array): number {
    const reach = this.#reach.fill(Infinity);
    const n = reach.length;
    this.#openPrice.set(this.#price);
    for (let step = 0, row = root, offset = 0; ; step++) {
      lower(reach, 0, costs, row * n, offset, n);
      const column = cheapest(reach, 0, this.#openPrice);
      const length = reach[column] - this.#price[column];
      this.#rows[step] = row;
      this.#offsets[step] = offset;
      this.#columns[step] = column;
      this.#lengths[step] = length;
      this.#openPrice[column] = CLOSED;
      row = this.#owner[column];
      if (row < 0) return step;
      offset = costs[row * n + column] - this.#price[column] - length;
    }
  }

  /** Each column on the path goes to the row that reached it, which gives up the column of the step before its own. */
  #augment(word: Uint16Array, costs: Float64Array, last: number): void {
    for (let step = last; step >= 0; step--) {
      const column = this.#columns[step];
      for (let earlier = step, least = Infinity; earlier >= 0; earlier--) {
        const reach = costs[this.#rows[earlier] * word.length + column] - this.#offsets[earlier];
        if (reach > least) continue;
        least = reach;
        step = earlier;
      }
      this.#owner[column] = this.#rows[step];
      word[this.#rows[step]] = column;
    }
  }
}
