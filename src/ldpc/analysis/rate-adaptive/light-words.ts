// Finds light codewords by error impulses and information sets together (after Declercq and Fossorier). Told that one
// bit of a noisy zero word is surely 1, the decoder casts doubt on the bits that could explain it. Elimination over
// those columns then gives the codewords among them, whether or not the decoder settled on one.
import { indices } from "../../../core/arrays.js";
import { BitMatrix } from "../../../core/math/bit-matrix.js";
import { complementOf } from "../../../core/places.js";
import type { Random } from "../../../core/random.js";
import { type LdpcCode, structureOf } from "../../codes/code.js";
import { rowOf, type TannerGraph, transposed } from "../../codes/graph.js";
import { ldpcDecoder } from "../../decoding/decoder.js";

const ITERATIONS = 20;
const IMPULSE = -60;
const LEAST_LLR = 0.5;
const LLR_SPREAD = 2;
/** How many of the most doubted columns are searched. */
const SUSPECTS = 512;
/** Of the words that elimination gives, this many of the first are also tried in pairs. */
const PAIRED = 64;
/** Only the lightest words of a trial are kept, which bounds the work however high the weight asked for. */
const KEPT = 128;

/** The sum of two words, each given as the places of its ones. */
function sumOf(a: readonly number[], b: readonly number[]): number[] {
  const columns = new Set(a);
  for (const column of b) if (!columns.delete(column)) columns.add(column);
  return [...columns];
}

/** A basis of the codewords that are 0 outside `suspects`, each as its columns. Early words use early suspects. */
function wordsWithin(byColumn: TannerGraph, suspects: Int32Array): number[][] {
  const places = new Map<number, number>();
  for (const column of suspects) {
    for (const check of rowOf(byColumn, column)) if (!places.has(check)) places.set(check, places.size);
  }
  const matrix = new BitMatrix(places.size, suspects.length);
  suspects.forEach((column, j) =>
    rowOf(byColumn, column).forEach((check) => matrix.flip(places.get(check) as number, j)),
  );
  const pivots = matrix.reduce(indices(suspects.length));
  return Array.from(complementOf(pivots, suspects.length), (free) =>
    [free, ...pivots.filter((_, row) => matrix.get(row, free))].map((j) => suspects[j]),
  );
}

/** Yields nonzero words of at most `maxWeight` ones, each as its columns in any order, and some more than once. */
export function* lightWords(code: LdpcCode, maxWeight: number, trials: number, random: Random): Generator<number[]> {
  const byColumn = transposed(structureOf(code).graph);
  const decoder = ldpcDecoder({ code, algorithm: "sum-product", iterations: ITERATIONS, earlyStop: false });
  for (let trial = 0; trial < trials; trial++) {
    const llrs = Float32Array.from({ length: code.n }, () => LEAST_LLR + LLR_SPREAD * random.uniform());
    llrs[random.below(code.n)] = IMPULSE;
    const posteriors = decoder.decode(llrs, { soft: true }).llrs;
    const order = indices(code.n).sort((a, b) => posteriors[a] - posteriors[b] || a - b);
    const words = wordsWithin(byColumn, order.subarray(0, SUSPECTS));
    const sums = words.slice(0, PAIRED).flatMap((a, i) => words.slice(0, i).map((b) => sumOf(a, b)));
    const light = [...words, ...sums].filter((word) => word.length <= maxWeight);
    yield* light.sort((a, b) => a.length - b.length).slice(0, KEPT);
  }
}
