// Seeded random numbers: xoshiro128++ (Blackman and Vigna), the same on every engine.
import { viewOf, writeByte } from "./bits.js";

/** 2^32 over the golden ratio. */
export const GOLDEN = 0x9e3779b9;

/** MurmurHash3's finalizer: a bijection on 32 bits that spreads each over all. */
export function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** State words for the stream that a list of safe integers names, such as a seed and a batch number. */
export function seedState(length: number, key: readonly number[]): Int32Array {
  const state = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    let word = Math.imul(i + 1, GOLDEN);
    for (const part of key) word = mix(mix(word ^ part) + Math.floor(part / 2 ** 32) + GOLDEN);
    state[i] = word;
  }
  return state;
}

/** Steps the generator whose four state words begin at `at`, `stride` apart, and gives 32 signed bits. */
export function nextWord(state: Int32Array, at = 0, stride = 1): number {
  const a = state[at];
  const b = state[at + stride];
  const c = state[at + 2 * stride] ^ a;
  const d = state[at + 3 * stride];
  const total = (a + d) | 0;
  state[at] = a ^ d ^ b;
  state[at + stride] = b ^ c;
  state[at + 2 * stride] = c ^ (b << 9);
  state[at + 3 * stride] = ((d ^ b) << 11) | ((d ^ b) >>> 21);
  return (((total << 7) | (total >>> 25)) + a) | 0;
}

/** One random stream, for everything but the bulk noise of channels. */
export class Random {
  readonly #state: Int32Array;

  constructor(...key: number[]) {
    this.#state = seedState(4, key);
  }

  /** Uniform in [0, 1), with 53 bits. */
  uniform(): number {
    return ((nextWord(this.#state) >>> 5) * 2 ** 26 + (nextWord(this.#state) >>> 6)) / 2 ** 53;
  }

  /** Uniform over 0 to bound - 1. */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  /** Fills `bits` with 0s and 1s. A shorter array gets a prefix of what a longer one would. */
  fillBits(bits: Uint8Array): Uint8Array {
    const view = viewOf(bits);
    let i = 0;
    for (; i + 32 <= bits.length; i += 32) {
      const word = nextWord(this.#state);
      for (let at = 0; at < 32; at += 8) writeByte(view, i + at, word >> (24 - at));
    }
    for (let word = nextWord(this.#state); i < bits.length; i++, word <<= 1) bits[i] = word >>> 31;
    return bits;
  }
}
