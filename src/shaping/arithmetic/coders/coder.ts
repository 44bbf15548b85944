// Arithmetic coding run backwards (Pikus, Ch. 2). The words divide [0, 1) among themselves in dictionary order, input u
// is the point u / 2^k, and it is sent as the word whose interval holds that point.
import { blocksOf } from "../../../core/arrays.js";
import type { Mapping } from "../../matcher.js";

/** Codes one block, whose sizes are the lengths of the arrays. */
export interface Coder {
  /** @returns L of eq. 2.20: the word's interval is at least 2^-L wide, and less than twice that. */
  encode(symbols: Uint8Array, bits: Uint8Array): number;
  /** Writes the last input point in the word's interval, if there is one, and says whether there is. */
  decode(bits: Uint8Array, symbols: Uint8Array): boolean;
}

export function mappingOf(coder: Coder, { n, k }: { n: number; k: number }): Mapping {
  return {
    encode(blocks, symbols, bits) {
      for (let block = 0; block < blocks; block++) coder.encode(blocksOf(symbols, n, block), blocksOf(bits, k, block));
    },
    decode(blocks, bits, valid, symbols) {
      for (let block = 0; block < blocks; block++) {
        const input = blocksOf(bits, k, block);
        valid[block] = Number(coder.decode(input, blocksOf(symbols, n, block)));
        if (!valid[block]) input.fill(0);
      }
    },
  };
}
