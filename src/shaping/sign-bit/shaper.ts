import * as v from "valibot";
import { blocksOf } from "../../core/arrays.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { integer, listOf, parseOptions, real } from "../../core/options.js";
import { labelBitsOf } from "../../info/bit-channels.js";
import { MAX_SOURCES, requireSources, signBitEntries, type SignBitOptions } from "../../info/sign-bit/steps.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher } from "../matcher.js";
import { packResidues, unpackResidues } from "./residues.js";
import { MAX_BLOCK_LENGTH, runsOf, shapedLevel } from "./top-level.js";

export interface SignBitShaperOptions extends SignBitOptions, BackendOption {
  /** Symbols in a block: a multiple of the number of sources, up to 65536. */
  n: number;
}

export interface SignBitShaper extends Matcher, OnBackend {
  /** Symbol i is the point 2i - ask + 1, and no amplitude, so this matcher does not fit `pasLink`. */
  readonly signed: true;
  readonly tableBytes: number;
}

export const signBitShaperOptions = v.strictObject({
  ask: signBitEntries.ask,
  n: integer(1, MAX_BLOCK_LENGTH),
  probabilities: listOf(real(0, 1), MAX_SOURCES),
  backend: backendOption,
});

/**
 * Shapes ASK by the top bit of its natural labels alone (Corlay and Gresset, Sec. III-B-2). A block's input is the other
 * log2(ask) - 1 bits of each symbol, most significant first, and then the input of a `schalkwijkMatcher` for each source.
 * @throws ShapecodeError if the number of `probabilities` does not divide both ask / 4 and `n`.
 * @example signBitShaper({ ask: 32, n: 2048, probabilities: [0.04, 0.24] }).k; // 9245
 */
export function signBitShaper(options: SignBitShaperOptions): SignBitShaper {
  const { ask, n, probabilities, backend: choice } = parseOptions("signBitShaper", signBitShaperOptions, options);
  requireSources("signBitShaper", ask, probabilities.length, n);
  const backend = chooseBackend(packResidues.binary, choice);
  const top = shapedLevel(ask, n, probabilities, backend);
  const width = labelBitsOf(ask) - 1;
  const k = width * n + top.k;
  const [unshaped, shaped] = runsOf([width * n, top.k]);

  return createMatcher(
    {
      spec: makeSpec("signBitShaper", { ask, n, probabilities }),
      n,
      k,
      q: ask,
      pmf: () => top.pmf(),
      encode(blocks, symbols, bits) {
        const residues = new Uint8Array(blocks * n);
        packResidues[backend](blocks * n, residues, unshaped.gather(bits), width);
        top.encode(blocks, symbols, residues, shaped.gather(bits));
      },
      decode(blocks, bits, valid, symbols) {
        const residueBits = new Uint8Array(blocks * unshaped.length);
        unpackResidues[backend](blocks * n, residueBits, symbols, width);
        unshaped.scatter(residueBits, bits);
        shaped.scatter(top.decode(blocks, valid.fill(1), symbols), bits);
        for (let block = 0; block < blocks; block++) if (!valid[block]) blocksOf(bits, k, block).fill(0);
      },
    },
    { backend, signed: true as const, tableBytes: top.tableBytes },
  );
}
