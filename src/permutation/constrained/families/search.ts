// Finds the permutations that meet any constraints, row by row. A branch ends as soon as some constraint would fail
// even if each open row added the least that it can.
import { coefficientsOf, type PermutationConstraint } from "../constraints.js";

export const MAX_LISTED_WORDS = 2 ** 22;
const MAX_LISTED_BYTES = 2 ** 26;
/** Up to this length the search is short whatever it prunes, unless the constraints are legion. */
const SHORT_LENGTH = 10;
const MAX_SHORT_STEPS = 2 ** 32;
const MAX_LONG_STEPS = 2 ** 27;

/** What is left of each inequality. An equality is two of them. */
class Slacks {
  /** How many are below 0. */
  broken = 0;
  steps = 0;
  /** Pairs of an inequality and an amount: opening a row gives back its least term, and a cell then costs its own. */
  readonly byRow: number[][];
  readonly byCell: number[][];
  readonly #slacks: number[] = [];

  constructor(n: number, constraints: readonly PermutationConstraint[]) {
    this.byRow = Array.from({ length: n }, () => []);
    this.byCell = Array.from({ length: n * n }, () => []);
    for (const constraint of constraints) {
      const cells = coefficientsOf(constraint, n);
      for (const sign of constraint.relation === "=" ? [1, -1] : [1]) this.#add(n, cells, sign, constraint.value);
    }
  }

  #add(n: number, cells: Map<number, number>, sign: number, value: number): void {
    const inequality = this.#slacks.length;
    const rows = new Map<number, number[]>();
    for (const [cell, coefficient] of cells) {
      const row = Math.floor(cell / n);
      const terms = rows.get(row) ?? [];
      terms.push(sign * coefficient);
      rows.set(row, terms);
      this.byCell[cell].push(inequality, sign * coefficient);
    }
    let slack = sign * value;
    for (const [row, terms] of rows) {
      const least = Math.min(...terms, terms.length < n ? 0 : Infinity);
      if (least !== 0) this.byRow[row].push(inequality, -least);
      slack -= least;
    }
    this.#slacks.push(slack);
    if (slack < 0) this.broken++;
  }

  /** A sign of -1 undoes a charge. */
  charge(pairs: readonly number[], sign: number): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const before = this.#slacks[pairs[i]];
      const after = (this.#slacks[pairs[i]] = before - sign * pairs[i + 1]);
      this.broken += Number(after < 0) - Number(before < 0);
    }
    this.steps += pairs.length;
  }
}

/** The words one after another, in lexicographic order; undefined if there are too many, or the search is too long. */
export function searchWords(n: number, constraints: readonly PermutationConstraint[]): Uint8Array | undefined {
  const slacks = new Slacks(n, constraints);
  const maxSteps = n <= SHORT_LENGTH ? MAX_SHORT_STEPS : MAX_LONG_STEPS;
  const maxBytes = Math.min(MAX_LISTED_BYTES, MAX_LISTED_WORDS * n);
  const [word, isTaken] = [new Uint8Array(n), new Uint8Array(n)];
  let [words, end] = [new Uint8Array(64 * n), 0];

  function keep(): boolean {
    if (end === words.length) {
      const full = words;
      (words = new Uint8Array(2 * end)).set(full);
    }
    for (let i = 0; i < n; i++) words[end++] = word[i];
    return true;
  }

  /** @returns Whether it stayed within the limits. */
  function extend(row: number): boolean {
    if (row === n) return end + n <= maxBytes && keep();
    if ((slacks.steps += n) > maxSteps) return false;
    slacks.charge(slacks.byRow[row], 1);
    for (let column = 0; column < n; column++) {
      if (isTaken[column]) continue;
      slacks.charge(slacks.byCell[row * n + column], 1);
      word[row] = column;
      isTaken[column] = 1;
      if (slacks.broken === 0 && !extend(row + 1)) return false;
      isTaken[column] = 0;
      slacks.charge(slacks.byCell[row * n + column], -1);
    }
    slacks.charge(slacks.byRow[row], -1);
    return true;
  }

  return extend(0) ? words.slice(0, end) : undefined;
}
