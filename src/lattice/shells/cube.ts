import * as v from "valibot";
import { indices } from "../../core/arrays.js";
import { bitsFor, createCodebook, rankedData, type Ranking } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { integer, parseOptions } from "../../core/options.js";
import { MAX_ALPHABET } from "../../shaping/matcher.js";
import { buildTrellis, countAt, type Trellis, trellisBytes } from "../../shaping/trellis/trellis.js";
import { layersUpTo, requireCountable, totalOf } from "./layers.js";
import { MAX_DIMENSIONS } from "./options.js";

export interface TruncatedCubeOptions {
  /** Shell indices in a word: half the dimensions of a constellation. */
  n: number;
  /** Each index is below this, which is at most 256. */
  shells: number;
  /** The most that the indices of a word may sum to. */
  maxSum: number;
}

export interface TruncatedCube extends DataCodebook<Uint8Array> {
  /** The number of shells. */
  readonly q: number;
  /** How many words have each sum from 0 to `maxSum`. */
  readonly layerSizes: readonly bigint[];
  /** How many words have each shell at any one position (eq. 6). Over `size`, these are the probabilities of eq. 7. */
  readonly shellCounts: readonly bigint[];
}

const MAX_TABLE_MIB = 512;

export const truncatedCubeOptions = v.strictObject({
  n: integer(1, MAX_DIMENSIONS / 2),
  shells: integer(1, MAX_ALPHABET),
  maxSum: integer(0, 2 ** 20),
});

function cubeRanking(n: number, shells: number, size: bigint, trellis: () => Trellis): Ranking<Uint8Array> {
  return {
    n,
    size: () => size,
    rank(word) {
      let [rank, budget] = [0n, trellis().levels - 1];
      for (const [i, shell] of word.entries()) {
        if (shell < 0 || shell >= shells || shell > budget) return undefined;
        for (let below = 0; below < shell; below++) rank += countAt(trellis(), n - 1 - i, budget--);
      }
      return rank;
    },
    unrank(index) {
      const word = new Uint8Array(n);
      for (let i = 0, budget = trellis().levels - 1; i < n;) {
        const words = countAt(trellis(), n - 1 - i, budget);
        if (index < words) i++;
        else [index, budget, word[i]] = [index - words, budget - 1, word[i] + 1];
      }
      return word;
    },
  };
}

/**
 * The words of n shell indices whose sum is at most `maxSum`, in lexicographic order: the shaping set TC_n(K, L) of
 * Khandani and Kabal (eqs. 1 and 2).
 * @throws ShapecodeError if its table of counts would pass 512 MiB.
 * @example truncatedCube({ n: 4, shells: 4, maxSum: 4 }).shellCounts; // [32n, 20n, 10n, 4n]
 */
export function truncatedCube(options: TruncatedCubeOptions): TruncatedCube {
  const given = parseOptions("truncatedCube", truncatedCubeOptions, options);
  const { n, shells, maxSum } = given;
  requireCountable("truncatedCube", n, shells);
  const layers = layersUpTo(n, shells, maxSum);
  const size = totalOf(layers);
  const shape = { k: bitsFor(size), levels: layers.length, n, weights: Array.from(indices(shells)) };
  const share = (MAX_TABLE_MIB * 2 ** 20) / trellisBytes(shape, shape.k + 1);
  if (share < 1) {
    const fits = `maxSum = ${Math.floor(share * layers.length) - 1} fits`;
    throw new ShapecodeError("TOO_LARGE", `truncatedCube: the table would pass ${MAX_TABLE_MIB} MiB; ${fits}`);
  }

  const trellis = lazy(() => buildTrellis(shape, shape.k + 1));
  const ranking = cubeRanking(n, shells, size, trellis);
  const layerSizes = lazy(() => Object.freeze(Array.from({ length: maxSum + 1 }, (_, sum) => layers.at(sum) ?? 0n)));
  const shellCounts = lazy(() =>
    Object.freeze(shape.weights.map((shell) => countAt(trellis(), n - 1, layers.length - 1 - shell))),
  );
  return createCodebook({ ...ranking, spec: makeSpec("truncatedCube", given) }, rankedData(ranking, Uint8Array), {
    q: shells,
    get layerSizes() {
      return layerSizes();
    },
    get shellCounts() {
      return shellCounts();
    },
  });
}
