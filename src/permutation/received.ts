// What the codes that repair lost and gained symbols take in and give back.
import { asIntegers, type Numbers } from "../core/arrays.js";
import type { DataCodebook, Decoded } from "../core/kinds.js";
import type { OnBackend } from "../wasm/backend.js";

/** Stands for any received number that is no byte. No alphabet reaches it. */
export const STRAY = 255;

export interface DecodedWord extends Decoded {
  /** The repaired codeword, or n zeros if there is none. */
  word: Uint8Array;
}

/** A codebook whose decoder also takes a block of another length. */
export interface RepairingCode extends DataCodebook<Uint8Array>, OnBackend {
  readonly q: number;
  /** Decodes one block whose ends are known. It may have any length, and `valid` holds one flag. */
  decodeWord(received: Numbers): DecodedWord;
}

export function asReceived(values: Numbers): Uint8Array {
  if (values instanceof Uint8Array) return values;
  const integers = asIntegers("received", values);
  const bytes = new Uint8Array(integers.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = integers[i] >>> 8 === 0 ? integers[i] : STRAY;
  return bytes;
}
