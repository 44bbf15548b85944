// The symmetric doubly stochastic matrices are the (P + P^T) / 2, so an assignment P solves their linear program.
import * as v from "valibot";
import { blocksOf } from "../../../core/arrays.js";
import { describe, ShapecodeError } from "../../../core/errors.js";
import { parseOptions } from "../../../core/options.js";
import { codeOption, partsOf } from "../code.js";
import { matchingDecoder } from "../decoding/decoders.js";
import { createLpDecoder, type LpDecoder, type LpDecoderOptions, type Optimum } from "./result.js";

const schema = v.strictObject({ code: codeOption });

/** An even cycle is a tie between two ways to pair it off, and gets one. Only a longer odd cycle is fractional. */
function pairedOff(permutation: Uint16Array): Uint16Array | undefined {
  const [word, isSeen] = [permutation.slice(), new Uint8Array(permutation.length)];
  for (let start = 0; start < word.length; start++) {
    for (let i = start; !isSeen[i]; i = permutation[permutation[i]]) {
      const mate = permutation[i];
      if (isSeen[mate]) return undefined;
      word[mate] = i;
      isSeen[i] = isSeen[mate] = 1;
    }
  }
  return word;
}

function optimumOf(permutation: Uint16Array, initial: Float64Array): Optimum {
  const signal = new Float64Array(initial.length);
  permutation.forEach((j, i) => {
    signal[i] += initial[j] / 2;
    signal[j] += initial[i] / 2;
  });
  return { signal, word: pairedOff(permutation) };
}

/**
 * What `lpDecoder` gives for the families "involution" and "pure-involution", at the cost of one assignment and with
 * no solver. It is for studying the relaxation: the code's own `decode` is as quick, and never fails.
 * @throws ShapecodeError for any other code.
 * @example involutionLpDecoder({ code }).decode(samples).integral;
 */
export function involutionLpDecoder(options: LpDecoderOptions): LpDecoder {
  const { code } = parseOptions("involutionLpDecoder", schema, options);
  const { family } = code.spec;
  if (family !== "involution" && family !== "pure-involution") {
    const need = `must have the family "involution" or "pure-involution", got ${describe(family)}`;
    throw new ShapecodeError("MISMATCH", `involutionLpDecoder: code ${need}`);
  }
  const { initial } = partsOf(code);
  const assign = matchingDecoder(initial, code.backend, { fixedPoints: family === "involution", relaxed: true });
  return createLpDecoder(code, (samples, report) => {
    const permutations = assign(samples);
    for (let block = 0; block * code.n < samples.length; block++) {
      report(block, optimumOf(blocksOf(permutations, code.n, block), initial));
    }
  });
}
