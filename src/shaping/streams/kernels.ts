// Symbols are joined from their digits, and taken apart, one stream at a time. A block here is one symbol.
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";

export interface Translation {
  /** What each of the `q` symbols becomes. */
  readonly images: Uint8Array;
  readonly q: number;
}

export function translation(images: readonly number[]): Translation {
  return { images: Uint8Array.from(images), q: images.length };
}

/** One step of Horner's rule. The result must fit in a byte, and may overwrite `numbers`. */
export const appendDigits = kernel(
  binary,
  "appendDigits",
  ["out", "in", "in", "number"],
  (count, longer: Uint8Array, numbers: Uint8Array, digits: Uint8Array, radix: number) => {
    for (let i = 0; i < count; i++) longer[i] = numbers[i] * radix + digits[i];
  },
);

/** The result may overwrite `symbols`. */
export const translateSymbols = kernel(
  binary,
  "translateSymbols",
  ["out", "in", "table"],
  (count, translated: Uint8Array, symbols: Uint8Array, { images }: Translation) => {
    for (let i = 0; i < count; i++) translated[i] = images[symbols[i]];
  },
);
