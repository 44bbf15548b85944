import * as v from "valibot";
import { indices } from "../../../core/arrays.js";
import { integer, isRecord, parseOptions, seed } from "../../../core/options.js";
import { Random } from "../../../core/random.js";
import { ldpcCodeOption, structureOf } from "../../codes/code.js";
import { rowOf, transposed } from "../../codes/graph.js";
import { correlator, MAX_EXHAUSTIVE_BITS } from "../../decoding/correlations.js";
import { entriesToCut } from "../../protographs/rate-adaptive/cuts.js";
import { circulantSize, type MacKayNealCode } from "../../protographs/rate-adaptive/mother-code.js";
import { lightWords } from "./light-words.js";

export interface MacKayNealSpectrumOptions {
  /** From `macKayNealLink`. Its weight does not matter. */
  link: { readonly code: MacKayNealCode };
  /** The most ones in a word, punctured and sent together. */
  maxWeight: number;
  /** The error impulses to try. Default: 500. */
  trials?: number;
  /** Default: 0. */
  seed?: number;
}

export type SpectrumRow = [inputWeight: number, outputWeight: number, count: number];

type Tally = (inputWeight: number, outputWeight: number, count: number) => void;

function isOurLink(link: unknown): boolean {
  const code = v.safeParse(ldpcCodeOption(), isRecord(link) && link.code);
  return code.success && code.output.spec.type === "macKayNealCode";
}

const schema = v.strictObject({
  link: v.custom<MacKayNealSpectrumOptions["link"]>(isOurLink, "a link from macKayNealLink"),
  maxWeight: integer(0),
  trials: v.optional(integer(1, 2 ** 15), 500),
  seed: v.optional(seed(), 0),
});

function tallyAll(code: MacKayNealCode, tally: Tally): void {
  const { n, k } = code;
  const agreements = correlator(code)(indices(n).fill(0, 0, k).fill(1, k));
  const inputWeights = new Uint8Array(agreements.length);
  for (let message = 1; message < agreements.length; message++) {
    inputWeights[message] = inputWeights[message >> 1] + (message & 1);
    tally(inputWeights[message], (n - k - agreements[message]) / 2, 1);
  }
}

/** Counts each of `words` once, and with it the words that it turns into when all circulants rotate. */
function tallyWithRotations(code: MacKayNealCode, words: Iterable<number[]>, tally: Tally): void {
  const size = circulantSize(code.base, code.lifting);
  const byColumn = transposed(structureOf(code).graph);
  const rotated = (word: readonly number[], by: number): Int32Array =>
    Int32Array.from(word, (column) => column - (column % size) + ((column + by) % size)).sort();
  // A cut edge breaks the symmetry for the words near it.
  const isCut = entriesToCut(code.base)?.length !== 0;
  const isCodeword = (word: Int32Array): boolean => {
    const failed = new Set<number>();
    for (const column of word)
      for (const check of rowOf(byColumn, column)) if (!failed.delete(check)) failed.add(check);
    return failed.size === 0;
  };

  const seen = new Set<string>();
  for (const word of words) {
    // A word's rotations share a name: the least among those that have a 1 in the first place of its first block.
    const firstBlock = Math.floor(word.reduce((a, b) => Math.min(a, b)) / size);
    const names = word
      .filter((column) => Math.floor(column / size) === firstBlock)
      .map((column) => rotated(word, size - (column % size)).join())
      .sort();
    if (seen.has(names[0])) continue;
    seen.add(names[0]);
    const period = size / (names.lastIndexOf(names[0]) + 1);
    const count = isCut ? indices(period).filter((by) => isCodeword(rotated(word, by))).length : period;
    const inputWeight = word.filter((column) => column < code.k).length;
    tally(inputWeight, word.length - inputWeight, count);
  }
}

/**
 * The light words of a link's mother code, for `macKayNealUnionBound`: rows of `[inputWeight, outputWeight, count]`,
 * lightest first. With up to 20 punctured bits the counts are exact. Beyond that they come from a search, which can
 * miss words but counts none twice.
 * @example macKayNealSpectrum({ link, maxWeight: 40, seed: 1 });
 */
export function macKayNealSpectrum(options: MacKayNealSpectrumOptions): SpectrumRow[] {
  const { link, maxWeight, trials, seed } = parseOptions("macKayNealSpectrum", schema, options);
  const { code } = link;
  const rows = new Map<number, SpectrumRow>();
  const tally: Tally = (input, output, count) => {
    if (input + output > maxWeight) return;
    const key = (input + output) * code.n + input;
    rows.set(key, [input, output, count + (rows.get(key)?.[2] ?? 0)]);
  };
  if (code.k <= MAX_EXHAUSTIVE_BITS) tallyAll(code, tally);
  else tallyWithRotations(code, lightWords(code, maxWeight, trials, new Random(seed)), tally);
  return [...rows].sort(([a], [b]) => a - b).map(([, row]) => row);
}
