import * as v from "valibot";
import { asBits, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { parseOptions, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { labelBitsOf } from "../../info/bit-channels.js";
import { requireSources, signBitEntries, type SignBitOptions, stepPmf } from "../../info/sign-bit/steps.js";
import { packResidues } from "./residues.js";

export interface IdealSignBitShaperOptions extends SignBitOptions {
  seed: number;
}

export interface IdealSignBitShaper {
  /** Of the symbols, for uniform input: `signBitPmf`. */
  readonly pmf: readonly number[];
  /** A symbol for each log2(ask) - 1 bits, most significant first. The sources run on from call to call. */
  encode(bits: Numbers, options?: Reuse<Uint8Array>): Uint8Array;
}

const schema = v.strictObject({ ...signBitEntries, seed: seed() });

/**
 * Sign-bit shaping symbol by symbol, for simulation (Corlay and Gresset, Sec. III-B-1). The top bits come from seeded
 * Bernoulli sources, so they carry no data and lose nothing to a block length. Symbol i is the point 2i - ask + 1.
 * @throws ShapecodeError if the number of `probabilities` does not divide ask / 4.
 * @example idealSignBitShaper({ ask: 8, probabilities: [0, 1], seed: 1 }).encode([0, 0, 0, 1]); // Uint8Array [4, 1]
 */
export function idealSignBitShaper(options: IdealSignBitShaperOptions): IdealSignBitShaper {
  const { ask, probabilities, seed } = parseOptions("idealSignBitShaper", schema, options);
  requireSources("idealSignBitShaper", ask, probabilities.length);
  const pmf = stepPmf(ask, probabilities);
  const lowerChances = Float64Array.from(pmf, (p) => (p * ask) / 2);
  const width = labelBitsOf(ask) - 1;
  const random = new Random(seed);
  return Object.freeze<IdealSignBitShaper>({
    pmf: Object.freeze(pmf),
    encode(input, callOptions) {
      const bits = asBits("bits", input);
      const [count, symbols] = blockCall("bits", bits, [width, 1], Uint8Array, outOf("encode", callOptions));
      packResidues.js(count, symbols, bits, width);
      for (let i = 0; i < count; i++) symbols[i] |= Number(random.uniform() >= lowerChances[symbols[i]]) << width;
      return symbols;
    },
  });
}
