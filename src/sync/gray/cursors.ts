// Steps through Gray lists in place, in constant amortized time (Bernini et al., Sec. 4).
import type { Shape } from "../cross-bifix/table.js";

export interface Cursor {
  readonly word: Uint8Array;
  /** Changes one symbol. @returns Its position, or -1 if the list has ended. */
  step(): number;
}

/** Each word of a list, as a new array. */
export function* wordsOf(cursor: Cursor): Generator<Uint8Array> {
  do yield cursor.word.slice();
  while (cursor.step() >= 0);
}

/** The reflected Gray list over some positions of a word (Figs. 2 and 3). Once ended, it runs again backwards. */
export class Odometer implements Cursor {
  readonly word: Uint8Array;
  /** The steps from one end of a position's range to the other. */
  readonly #span: number;
  readonly #stepsLeft: Uint8Array;
  readonly #directions: Int8Array;
  /** For each position that turns, and for the end of the word, the one before it that turns, or -1. */
  readonly #previous: Int32Array;

  /** Each position that `turns` runs upward through `values` values, from the one that it holds. */
  constructor(word: Uint8Array, values: number, turns: (symbol: number) => boolean) {
    this.word = word;
    this.#span = values - 1;
    this.#stepsLeft = new Uint8Array(word.length).fill(values - 1);
    this.#directions = new Int8Array(word.length).fill(1);
    this.#previous = new Int32Array(word.length + 1).fill(-1);
    word.forEach((symbol, i) => (this.#previous[i + 1] = values > 1 && turns(symbol) ? i : this.#previous[i]));
  }

  step(): number {
    const stepsLeft = this.#stepsLeft;
    const directions = this.#directions;
    for (let i = this.#previous[stepsLeft.length]; i >= 0; i = this.#previous[i]) {
      if (stepsLeft[i] > 0) {
        stepsLeft[i]--;
        this.word[i] += directions[i];
        return i;
      }
      stepsLeft[i] = this.#span;
      directions[i] = -directions[i];
    }
    return -1;
  }

  /** Between two runs, makes a position turn in step with the next one, which must turn (Fig. 4). */
  link(position: number): void {
    this.word[position] = this.word[position + 1];
    this.#directions[position] = this.#directions[position + 1];
    this.#previous[position] = this.#previous[position + 1];
    this.#previous[position + 1] = position;
  }

  /** Undoes `link`, and leaves a 0. */
  unlink(position: number): void {
    this.word[position] = 0;
    this.#previous[position + 1] = this.#previous[position];
  }
}

/**
 * The Gray list of a cross-bifix-free code: the traces of Fig. 1, each expanded by an odometer. The recursion of that
 * figure is a stack here, so that it can pause and cannot overflow.
 */
export class CrossBifixCursor implements Cursor {
  readonly word: Uint8Array;
  readonly #odometer: Odometer | undefined;
  /** The most zeros in a row. */
  readonly #longest: number;
  /** Pairs: a position that has yet to change, and how many zeros may follow it then. */
  readonly #stack: Int32Array;
  #top = 0;

  constructor({ n, q, zeros }: Shape) {
    this.word = new Uint8Array(n);
    // The first trace repeats a 1, the longest run and a 1 (Proposition 3.1).
    for (let i = zeros; i < n; i++) this.word[i] = Number((i - zeros) % (zeros + 1) < 2 || i === n - 1);
    this.#odometer = q > 2 ? new Odometer(this.word, q - 1, (symbol) => symbol > 0) : undefined;
    this.#longest = zeros - 1;
    this.#stack = new Int32Array(2 * n);
    this.#descend(zeros + 1, zeros - 1);
  }

  /** Goes down to the first trace of the list of eq. 5 that starts at `position`. */
  #descend(position: number, allowed: number): void {
    const stack = this.#stack;
    const longest = this.#longest;
    const end = this.word.length - 1;
    let top = this.#top;
    for (let isBackward = false; position < end; position++) {
      if (allowed === 0) {
        allowed = longest;
        isBackward = !isBackward;
        continue;
      }
      stack[top++] = position;
      stack[top++] = isBackward ? longest : allowed - 1;
      allowed = isBackward ? allowed - 1 : longest;
      isBackward = true;
    }
    this.#top = top;
  }

  step(): number {
    const odometer = this.#odometer;
    const turned = odometer ? odometer.step() : -1;
    if (turned >= 0 || this.#top === 0) return turned;
    const allowed = this.#stack[--this.#top];
    const position = this.#stack[--this.#top];
    const joinsTrace = allowed === this.#longest;
    if (!odometer) this.word[position] = Number(joinsTrace);
    else if (joinsTrace) odometer.link(position);
    else odometer.unlink(position);
    this.#descend(position + 1, allowed);
    return position;
  }
}
