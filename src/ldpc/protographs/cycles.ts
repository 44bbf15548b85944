/**
 * A circulant lifting under construction, with a breadth-first search for its cycles. All copies of a column look
 * alike, so a search from copy 0 speaks for them all.
 */
export class CycleFinder {
  /** The edges followed so far: a measure of effort that is the same on every machine. */
  steps = 0;

  readonly #columns: number;
  readonly #lifting: number;
  /** For each column and then each row of the base: pairs of a neighbour and what to add to the number of a copy. */
  readonly #neighbours: number[][];
  /** For each lifted node, by which edge of the root the last search came to it, counted from 1. */
  readonly #branches: Int32Array;
  readonly #queue: Int32Array;
  #queued = 0;

  constructor(rows: number, columns: number, lifting: number) {
    this.#columns = columns;
    this.#lifting = lifting;
    this.#neighbours = Array.from({ length: columns + rows }, () => []);
    this.#branches = new Int32Array((columns + rows) * lifting);
    this.#queue = new Int32Array(this.#branches.length);
  }

  connect(row: number, column: number, shift: number): void {
    this.#neighbours[column].push(this.#columns + row, (this.#lifting - shift) % this.#lifting);
    this.#neighbours[this.#columns + row].push(column, shift);
  }

  /** Takes back the latest `connect`. */
  disconnect(row: number, column: number): void {
    this.#neighbours[column].length -= 2;
    this.#neighbours[this.#columns + row].length -= 2;
  }

  /**
   * Goes `depth` edges out from a column, and gives the length of the shortest cycle through it if that is at most
   * twice `depth`, or else Infinity. Cycles shorter than `stopBelow` end the search. It gives 0 if `steps` passes `maxSteps`.
   */
  search(column: number, depth: number, stopBelow = Infinity, maxSteps = Infinity): number {
    const lifting = this.#lifting;
    const branches = this.#branches;
    const queue = this.#queue;
    for (let i = 0; i < this.#queued; i++) branches[queue[i]] = 0;
    const root = column * lifting;
    let queued = 0;
    let shortest = Infinity;
    queue[queued++] = root;
    for (let level = 0, at = 0; level < depth && at < queued && shortest >= stopBelow; level++) {
      for (const end = queued; at < end && shortest >= stopBelow; at++) {
        const type = (queue[at] / lifting) | 0;
        const copy = queue[at] - type * lifting;
        const branch = branches[queue[at]];
        const edges = this.#neighbours[type];
        for (let i = 0; i < edges.length; i += 2) {
          const turned = copy + edges[i + 1] - lifting;
          const node = edges[i] * lifting + turned + ((turned >> 31) & lifting);
          if (node === root) continue;
          if (branches[node] === 0) {
            branches[node] = branch || queued;
            queue[queued++] = node;
          } else if (branches[node] !== branch && 2 * level + 2 < shortest) shortest = 2 * level + 2;
        }
        this.steps += edges.length >> 1;
        if (this.steps > maxSteps) shortest = 0;
      }
    }
    this.#queued = queued;
    return shortest;
  }

  /** The shifts that would join the column of the last search to a copy of `row` that it did not reach. */
  shiftsOutOfReach(row: number): number[] {
    const lifting = this.#lifting;
    const first = (this.#columns + row) * lifting;
    const shifts = [];
    for (let copy = 0; copy < lifting; copy++) {
      if (this.#branches[first + copy] === 0) shifts.push((lifting - copy) % lifting);
    }
    this.steps += lifting;
    return shifts;
  }
}
