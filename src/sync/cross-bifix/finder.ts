// Cuts the codewords out of a stream. They cannot overlap, so each window can be judged alone.
import type { Numbers } from "../../core/arrays.js";
import type { OnBackend } from "../../wasm/backend.js";
import { asReceived, findWords, searchState } from "./search.js";
import type { Shape } from "./table.js";

export interface FoundWords {
  /** Where each word begins, counted from the first symbol ever pushed. */
  positions: number[];
  /** One after another. */
  words: Uint8Array;
}

/** On fewer symbols than this, a call into WebAssembly costs more than it saves. */
const SHORT_CHUNK = 512;

export class WordFinder {
  readonly #code: Shape & OnBackend;
  readonly #state = searchState();
  /** The last n - 1 symbols. */
  readonly #held: Uint8Array;
  #pushed = 0;
  /** The position of the latest number that was no byte. */
  #stray = -1;

  constructor(code: Shape & OnBackend) {
    this.#code = code;
    this.#held = new Uint8Array(code.n - 1);
  }

  /** Takes any numbers, and gives the words that end among them. */
  push(chunk: Numbers): FoundWords {
    const { symbols, strays } = asReceived("symbols", chunk);
    const positions = this.#search(symbols, strays);
    const words = this.#gather(symbols, positions);
    const held = this.#held;
    const latest = symbols.subarray(Math.max(0, symbols.length - held.length));
    held.copyWithin(0, latest.length).set(latest, held.length - latest.length);
    this.#pushed += symbols.length;
    return { positions, words };
  }

  #search(symbols: Uint8Array, strays: number[]): number[] {
    const { backend, n, q, zeros } = this.#code;
    const ends = new Uint8Array(symbols.length);
    findWords[ends.length < SHORT_CHUNK ? "js" : backend](ends.length, ends, symbols, this.#state, n, q, zeros);
    const positions = [];
    for (let end = ends.indexOf(1), next = 0; end >= 0; end = ends.indexOf(1, end + n)) {
      while (next < strays.length && strays[next] <= end) this.#stray = this.#pushed + strays[next++];
      const position = this.#pushed + end + 1 - n;
      if (position > this.#stray) positions.push(position);
    }
    if (strays.length > 0) this.#stray = this.#pushed + strays[strays.length - 1];
    return positions;
  }

  #gather(symbols: Uint8Array, positions: number[]): Uint8Array {
    const { n } = this.#code;
    const words = new Uint8Array(positions.length * n);
    // Words in step with each other go in one copy.
    for (let first = 0, next = 1; first < positions.length; first = next++) {
      while (next < positions.length && positions[next] === positions[next - 1] + n) next++;
      const start = positions[first] - this.#pushed;
      const early = Math.max(0, -start);
      if (early > 0) words.set(this.#held.subarray(-early));
      words.set(symbols.subarray(start + early, start + (next - first) * n), first * n + early);
    }
    return words;
  }
}
