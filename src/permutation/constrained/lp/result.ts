// What the two ways to the optimum of the linear program share.
import { blocksOf, type Numbers, type Reuse } from "../../../core/arrays.js";
import { outOf } from "../../../core/calls.js";
import type { Samples } from "../../sorting/kernel.js";
import { type ConstrainedPermutationCode, partsOf, type PermutationDecoded } from "../code.js";
import { peakOf, screen } from "../decoding/samples.js";

export interface LpDecoderOptions {
  code: ConstrainedPermutationCode;
}

export interface LpDecoded extends PermutationDecoded {
  /** For each block, 1 if the optimum is a word, which is then the most likely. Otherwise `word` and `valid` are 0. */
  integral: Uint8Array;
  /** For each block, the largest sum of sample[i] initial[j] X[i][j]; -Infinity if no matrix meets the constraints. */
  objective: Float64Array;
}

export interface LpDecoder {
  readonly code: ConstrainedPermutationCode;
  /** A code that is too large to count has no `bits`, and then `valid` speaks for `word`. */
  decode(samples: Numbers, options?: Reuse<Uint8Array>): LpDecoded;
}

/** The optimum X of one block. */
export interface Optimum {
  /** X times the initial vector. */
  signal: Float64Array;
  /** If X is integral. */
  word?: Uint16Array;
}

/** @param solve - Reports the optimum of each block that has one. */
export function createLpDecoder(
  code: ConstrainedPermutationCode,
  solve: (samples: Samples, report: (block: number, optimum: Optimum) => void) => void,
): LpDecoder {
  const { n } = code;
  return Object.freeze({
    code,
    decode(input: Numbers, options?: Reuse<Uint8Array>) {
      const [{ samples, usable }, out] = [screen(input, n), outOf("decode", options)];
      const [word, integral] = [new Uint16Array(samples.length), new Uint8Array(usable.length)];
      const objective = new Float64Array(usable.length).fill(-Infinity);
      solve(samples, (block, optimum) => {
        const received = blocksOf(samples, n, block);
        // Huge samples may overflow, but only at the end, where no infinities can cancel.
        const scale = peakOf(received, 0, n) > 2 ** 512 ? 2 ** 512 : 1;
        objective[block] = scale * optimum.signal.reduce((total, value, i) => total + value * (received[i] / scale), 0);
        if (!optimum.word) return;
        word.set(optimum.word, block * n);
        integral[block] = 1;
      });
      const valid = usable.map((flag, block) => flag & integral[block]);
      return { ...partsOf(code).dataOf(word, valid, out, samples), word, integral, objective };
    },
  });
}
