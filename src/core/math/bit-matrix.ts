/** A dense matrix over GF(2). Column c of a row is bit c % 32 of its word c >> 5. */
export class BitMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly #stride: number;
  readonly #words: Int32Array;

  constructor(rows: number, columns: number) {
    this.rows = rows;
    this.columns = columns;
    this.#stride = (columns + 31) >> 5;
    this.#words = new Int32Array(rows * this.#stride);
  }

  get(row: number, column: number): number {
    return (this.#words[row * this.#stride + (column >> 5)] >>> column) & 1;
  }

  flip(row: number, column: number): void {
    this.#words[row * this.#stride + (column >> 5)] ^= 1 << column;
  }

  /** The words of a row, as a view. */
  row(row: number): Int32Array {
    return this.#words.subarray(row * this.#stride, (row + 1) * this.#stride);
  }

  #addRow(target: number, source: number): void {
    const words = this.#words;
    const distance = (source - target) * this.#stride;
    for (let at = target * this.#stride, end = at + this.#stride; at < end; at++) words[at] ^= words[at + distance];
  }

  /**
   * Gauss-Jordan elimination in place, seeking pivots in the given order of columns.
   * @returns The pivot column of each of the first rows. In the rows after those, all the given columns are 0.
   */
  reduce(columnOrder: Iterable<number>): number[] {
    const pivots: number[] = [];
    for (const column of columnOrder) {
      const top = pivots.length;
      let found = top;
      while (found < this.rows && !this.get(found, column)) found++;
      if (found === this.rows) continue;
      if (found > top) this.#addRow(top, found);
      for (let row = 0; row < this.rows; row++) if (row !== top && this.get(row, column)) this.#addRow(row, top);
      pivots.push(column);
    }
    return pivots;
  }
}
