// Successive cancellation with the min-sum rule, in float32, so the scale of the LLRs does not matter.
// A frozen subtree needs no LLRs, and a free one is decided by their signs.
import { binary } from "../../wasm/binaries/fec.js";
import { kernel } from "../../wasm/kernel.js";
import { FREE, FROZEN, type PolarTree } from "./tree.js";

/** The sum of a whole frame of these is still finite. */
const MAX_LLR = Math.fround(1e30);
const SIGN = 1 << 31;

class Decoder {
  /** The decided word, in sign bits. */
  readonly signs: Int32Array;
  readonly #kinds: Uint8Array;
  /** The LLRs of the current node of each size, from index `size` on. */
  readonly #llrs: Float32Array;
  /** The same as integers, whose sizes compare and whose signs multiply with no branch. */
  readonly #raw: Int32Array;

  constructor({ kinds, n }: PolarTree) {
    this.signs = new Int32Array(n);
    this.#kinds = kinds;
    this.#llrs = new Float32Array(2 * n);
    this.#raw = new Int32Array(this.#llrs.buffer);
  }

  /** @returns Whether every decision had an LLR other than 0 to go by. */
  decode(input: Float32Array, from: number): boolean {
    const llrs = this.#llrs;
    const n = this.signs.length;
    for (let i = 0; i < n; i++) {
      const llr = input[from + i];
      llrs[n + i] = Math.abs(llr) <= MAX_LLR ? llr : Math.sign(llr) * MAX_LLR || 0;
    }
    return this.#visit(1, 0, n) >= 0;
  }

  /** Decides the word of `node`, which begins at `at`. The result is negative if a bit had to be guessed. */
  #visit(node: number, at: number, size: number): number {
    const { signs } = this;
    const kinds = this.#kinds;
    const llrs = this.#llrs;
    const raw = this.#raw;
    let guessed = 0;
    if (kinds[node] === FROZEN) {
      for (let i = 0; i < size; i++) signs[at + i] = 0;
      return guessed;
    }
    if (kinds[node] === FREE) {
      for (let i = 0; i < size; i++) {
        const isZero = (raw[size + i] & ~SIGN) - 1;
        signs[at + i] = raw[size + i] & ~isZero & SIGN;
        guessed |= isZero;
      }
      return guessed;
    }
    const half = size >> 1;
    if (kinds[2 * node] !== FROZEN) {
      for (let i = half; i < size; i++) {
        const a = raw[i + half];
        const b = raw[i + size];
        const excess = (a & ~SIGN) - (b & ~SIGN);
        raw[i] = ((b & ~SIGN) + (excess & (excess >> 31))) | ((a ^ b) & SIGN);
      }
    }
    guessed |= this.#visit(2 * node, at, half);
    for (let i = 0; i < half; i++) {
      llrs[half + i] = llrs[size + half + i] + llrs[size + i] * ((signs[at + i] >> 31) | 1);
    }
    guessed |= this.#visit(2 * node + 1, at + half, half);
    for (let i = at; i < at + half; i++) signs[i] ^= signs[i + half];
    return guessed;
  }
}

/** A frame is valid unless one of its decisions met an LLR of 0, which gives bit 0. NaN counts as 0. */
export const successiveCancellation = kernel(
  binary,
  "successiveCancellation",
  ["out", "out", "out", "in", "table"],
  (frames, bits: Uint8Array, words: Uint8Array, valid: Uint8Array, llrs: Float32Array, tree: PolarTree) => {
    const { k, n, positions } = tree;
    const decoder = new Decoder(tree);
    const { signs } = decoder;
    for (let frame = 0; frame < frames; frame++) {
      valid[frame] = Number(decoder.decode(llrs, frame * n));
      for (let i = 0, at = frame * n; i < n; i++) words[at++] = signs[i] >>> 31;
      for (let i = 0, at = frame * k; i < k; i++) bits[at++] = signs[positions[i]] >>> 31;
    }
  },
);
