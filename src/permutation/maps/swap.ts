// The swap map of Chee and Purkayastha (Algorithms 2.2 and 3.2) and its estimator (Algorithm 2.4).
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";

export interface SwapShape {
  digits: number;
  /** Bits in a digit. A word has `width * digits + 1` entries. */
  width: number;
}

/** Bit i swaps the entries i and i + 1, so a run of ones carries one value along. */
export const swapMap = kernel(
  binary,
  "swapMap",
  ["out", "in", "table"],
  (blocks, words: Int32Array, input: Uint8Array, { digits, width }: SwapShape) => {
    for (let block = 0, from = 0, to = 0; block < blocks; block++) {
      let carried = 0;
      for (let i = 0, next = 1; i < digits; i++) {
        const digit = input[from++];
        for (let place = width - 1; place >= 0; place--, next++) {
          const change = (carried ^ next) & -((digit >> place) & 1);
          words[to++] = carried ^ change;
          carried = next ^ change;
        }
      }
      words[to++] = carried;
    }
  },
);

export const swapEstimate = kernel(
  binary,
  "swapEstimate",
  ["out", "in", "table"],
  (blocks, estimates: Int32Array, received: Int32Array, { digits, width }: SwapShape) => {
    for (let block = 0, from = 0, to = 0; block < blocks; block++, from++) {
      for (let i = 0, next = 1; i < digits; i++) {
        let digit = 0;
        let erasure = 0;
        for (let place = 0; place < width; place++, next++) {
          const value = received[from++];
          digit = (digit << 1) | Number(value === next);
          erasure |= value | (next - value);
        }
        estimates[to++] = digit | (erasure >> 31);
      }
    }
  },
);

/** The tones that an overlay word leaves to the swap word beside it. */
export const OVERLAY_OFFSET = 3;

/** Turns swap words of n entries into overlay words, or back, in place: both the slots and the tones are reversed. */
export function mirror(words: Int32Array, n: number): Int32Array {
  const top = n - 1 + OVERLAY_OFFSET;
  for (let start = 0; start < words.length; start += n) {
    for (let i = start, j = start + n - 1; i <= j; i++, j--) {
      const value = words[i];
      words[i] = top - words[j];
      words[j] = top - value;
    }
  }
  return words;
}
