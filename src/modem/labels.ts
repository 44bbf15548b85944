// ASK sends the odd integers. A point's label is its sign bit (0 is positive), then the Gray code of its amplitude
// index, most significant bit first.
import { indices } from "../core/arrays.js";
import { labelBitsOf } from "../info/bit-channels.js";
import { binary } from "../wasm/binaries/modem.js";
import { kernel } from "../wasm/kernel.js";

/** Where the label bits of a block of samples stand among its bits or LLRs. */
export interface LabelLayout {
  readonly labelBits: number;
  /** Entry `sample * labelBits + level`. The first `length * labelBits` entries must permute as many positions. */
  readonly positions: Int32Array;
}

/** Labels one after another, for blocks of up to `length` samples. */
export function consecutiveLabels(ask: number, length: number): LabelLayout {
  return { labelBits: labelBitsOf(ask), positions: indices(length * labelBitsOf(ask)) };
}

/** The amplitude index whose Gray code stands in `bits` at the `width` positions from `positions[at]`. */
function amplitudeAt(bits: Uint8Array, offset: number, positions: Int32Array, at: number, width: number): number {
  let amplitude = 0;
  for (let level = 0; level < width; level++)
    amplitude = 2 * amplitude + ((amplitude & 1) ^ bits[offset + positions[at + level]]);
  return amplitude;
}

/** A block is `length` samples. */
export const askModulate = kernel(
  binary,
  "askModulate",
  ["out", "in", "table", "number"],
  (blocks, samples: Float32Array, bits: Uint8Array, { labelBits, positions }: LabelLayout, length: number) => {
    for (let block = 0; block < blocks; block++) {
      const offset = block * length * labelBits;
      for (let i = 0, at = 0; i < length; i++, at += labelBits) {
        const amplitude = amplitudeAt(bits, offset, positions, at + 1, labelBits - 1);
        samples[block * length + i] = (2 * amplitude + 1) * (1 - 2 * bits[offset + positions[at]]);
      }
    }
  },
);

/** Writes the `width` <= 5 bits of the Gray code of each amplitude index. */
export const toGrayBits = kernel(
  binary,
  "toGrayBits",
  ["out", "in", "number"],
  (count, bits: Uint8Array, amplitudes: Uint8Array, width: number) => {
    for (let i = 0, at = 0; i < count; i++) {
      const gray = amplitudes[i] ^ (amplitudes[i] >> 1);
      for (let place = width - 1; place >= 0; place--) bits[at++] = (gray >> place) & 1;
    }
  },
);

/** The inverse of `toGrayBits`. */
export const fromGrayBits = kernel(
  binary,
  "fromGrayBits",
  ["out", "in", "number"],
  (count, amplitudes: Uint8Array, bits: Uint8Array, width: number) => {
    const positions = indices(width);
    for (let i = 0; i < count; i++) amplitudes[i] = amplitudeAt(bits, i * width, positions, 0, width);
  },
);
