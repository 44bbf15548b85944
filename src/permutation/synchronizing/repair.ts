// The repair of one word whose ends are known.
import { type Layout, readWord, restoreWord } from "./segments.js";

/** `ambiguous` is a substitution that two codewords would explain. */
export type Verdict = "restored" | "mended" | "ambiguous" | "unexplained";

export class Repairer {
  /** The codeword, after a verdict of "restored" or "mended". */
  readonly word: Uint8Array;
  readonly #layout: Layout;
  readonly #digits: Uint8Array;
  /** For each symbol, the place where it was seen, or -1. */
  readonly #places: Int16Array;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.word = new Uint8Array(layout.n);
    this.#digits = new Uint8Array(layout.n);
    this.#places = new Int16Array(layout.n);
  }

  /** "restored" if at most one symbol of each segment was lost, "mended" after one insertion or substitution. */
  repair(symbols: Uint8Array, from: number, length: number): Verdict {
    const { lows, n } = this.#layout;
    const to = from + length;
    let middle = lows === n ? to : from;
    while (middle < to && symbols[middle] < lows) middle++;
    if (restoreWord(this.word, symbols, from, middle, to, this.#layout) && this.#isCodeword()) return "restored";
    return length === n + 1 || (length === n && lows < n) ? this.#mend(symbols, from, length) : "unexplained";
  }

  #isCodeword(): boolean {
    return readWord(this.#digits, 0, this.word, 0, this.#layout);
  }

  /** The fault is a symbol outside the alphabet, or one of two copies. */
  #mend(symbols: Uint8Array, from: number, length: number): Verdict {
    const { n } = this.#layout;
    const places = this.#places.fill(-1);
    let first = -1;
    let second = -1;
    for (let i = 0; i < length; i++) {
      const symbol = symbols[from + i];
      if (symbol < n && places[symbol] < 0) places[symbol] = i;
      else if (second >= 0) return "unexplained";
      else {
        first = symbol < n ? places[symbol] : -1;
        second = i;
      }
    }
    if (second < 0) return "unexplained";

    const missing = places.indexOf(-1);
    const blames = (fault: number): boolean => {
      for (let i = 0; i < n; i++) this.word[i] = symbols[from + (i < fault ? i : i + length - n)];
      if (length === n) this.word[fault] = missing;
      return this.#isCodeword();
    };
    if (first < 0 || !blames(first)) return blames(second) ? "mended" : "unexplained";
    // A code that repairs a deletion has no two words in n + 1 symbols.
    if (length === n && blames(second)) return "ambiguous";
    blames(first);
    return "mended";
  }
}
