// The partition of all permutations into subsets of four words at distance 4 (Heymann et al., sections III and IV-B).
// A word's number is 4 times its subset plus its member. Its digits are the subset of its last four symbols, then the
// exchange j that brought in each further symbol, then the member.
import { lazy } from "../../core/lazy.js";
import { radixTable, type RadixTable } from "../radix.js";

/** The permutations of four symbols. */
export interface Cores {
  /** The number of each key, in which symbol i takes bits 2i and 2i + 1; -1 for no permutation. */
  numbers: Int8Array;
  /** The four symbols of each number. */
  words: Uint8Array;
}

/** Member 0 of R_0 to R_5. Member m has these symbols, each XORed with the one at position m. */
const LEADERS = [0, 1, 2, 3, 0, 1, 3, 2, 0, 2, 1, 3, 0, 2, 3, 1, 0, 3, 1, 2, 0, 3, 2, 1];

export const cores = /* @__PURE__ */ lazy<Cores>(() => {
  const [numbers, words] = [new Int8Array(256).fill(-1), new Uint8Array(96)];
  for (let number = 0; number < 24; number++) {
    for (let i = 0; i < 4; i++) words[4 * number + i] = LEADERS[(number & ~3) + i] ^ LEADERS[number];
    numbers[keyOf(words, 4 * number)] = number;
  }
  return { numbers, words };
});

function keyOf(word: Uint8Array, at: number): number {
  return word[at] | (word[at + 1] << 2) | (word[at + 2] << 4) | (word[at + 3] << 6);
}

/** The number of the four symbols at `at`, or -1. */
export function coreNumber(word: Uint8Array, at: number, { numbers }: Cores): number {
  return (word[at] | word[at + 1] | word[at + 2] | word[at + 3]) > 3 ? -1 : numbers[keyOf(word, at)];
}

export function subsetRadix(q: number): RadixTable {
  return radixTable([6, ...Array.from({ length: q - 4 }, (_, i) => 5 + i), 4]);
}

const places = /* @__PURE__ */ new Uint8Array(256);
const peeled = /* @__PURE__ */ new Uint8Array(256);

export function writeWord(word: Uint8Array, at: number, digits: Uint8Array, q: number, { words }: Cores): void {
  const core = 4 * (4 * digits[0] + digits[q - 3]);
  for (let i = 0; i < 4; i++) {
    word[at + q - 4 + i] = words[core + i];
    places[words[core + i]] = q - 4 + i;
  }
  for (let largest = 4; largest < q; largest++) {
    const front = q - 1 - largest;
    const symbol = digits[largest - 3] === 0 ? largest : digits[largest - 3] - 1;
    places[largest] = front;
    const place = places[symbol];
    word[at + place] = largest;
    places[largest] = place;
    word[at + front] = symbol;
    places[symbol] = front;
  }
}

/** The inverse of `writeWord`. @returns Whether the q symbols at `at` are a permutation. */
export function readWord(digits: Uint8Array, word: Uint8Array, at: number, q: number, table: Cores): boolean {
  for (let i = 0; i < q; i++) places[(peeled[i] = word[at + i])] = i;
  for (let largest = q - 1, front = 0; largest >= 4; largest--, front++) {
    const symbol = peeled[front];
    const place = places[largest];
    // The place of a symbol that is missing is left over from another word.
    if (place < front || place >= q || peeled[place] !== largest) return false;
    peeled[place] = symbol;
    places[symbol] = place;
    digits[largest - 3] = symbol === largest ? 0 : symbol + 1;
  }
  const core = coreNumber(peeled, q - 4, table);
  digits[0] = core >> 2;
  digits[q - 3] = core & 3;
  return core >= 0;
}
