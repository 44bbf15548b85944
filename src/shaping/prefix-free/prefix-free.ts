import { countBlocks } from "../../core/arrays.js";
import { makeSpec } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { chooseBackend } from "../../wasm/backend.js";
import { type PrefixFreeOptions, prefixFreeOptions, symbolCode } from "./code.js";
import { parseCodewords } from "./parse.js";
import { createParser, type PrefixFreeMatcher } from "./parser.js";

/**
 * Cuts bits into the codewords of a full prefix-free code, and sends a block of symbols for each (Böcherer,
 * Capacity-Achieving Probabilistic Shaping, Sec. 3.1). A pmf gets its canonical code. `encode` completes a last
 * unfinished codeword with zeros, and `decode` gives those back too; if a block has no codeword, it gives no bits.
 * @throws ShapecodeError if the pmf is not dyadic, or the code is not prefix-free, is not full or consumes no bits.
 * @example prefixFreeMatcher({ pmf: [0.5, 0.25, 0.25] }).encode([0, 1, 1, 1, 0]); // Uint8Array [0, 2, 1]
 */
export function prefixFreeMatcher(options: PrefixFreeOptions): PrefixFreeMatcher {
  const owner = "prefixFreeMatcher";
  const { backend, ...given } = parseOptions(owner, prefixFreeOptions, options);
  const code = symbolCode(owner, given);
  return createParser({
    spec: makeSpec(owner, given),
    code,
    backend: chooseBackend(parseCodewords.binary, backend),
    q: code.blocks.radix,
    wordsOf(symbols) {
      countBlocks("symbols", symbols, given.blockLength);
      return new Uint16Array(symbols);
    },
  });
}
