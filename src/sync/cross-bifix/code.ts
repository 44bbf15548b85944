import * as v from "valibot";
import { asBits, blocksOf } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { bitsFor, createCodebook, requireData } from "../../core/codebook.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import { type DataCodebook, makeSpec } from "../../core/kinds.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { type Backend, type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { bestZeros } from "../counts.js";
import { CrossBifixCursor } from "../gray/cursors.js";
import { MAX_ALPHABET, MAX_LENGTH } from "../words.js";
import { crossBifixRank, crossBifixUnrank } from "./ranking.js";
import { asReceived } from "./search.js";
import { type Shape, sizeOf } from "./table.js";
import { type CrossBifixOrder, type CrossBifixWords, crossBifixWords } from "./words.js";

export interface CrossBifixFreeOptions extends BackendOption {
  /** Symbols in a word. */
  n: number;
  /** The alphabet size; 2 by default. */
  q?: number;
  /** The zeros with which every word begins, from 1 to n - 2. By default, the fewest that give the most words. */
  zeros?: number;
  /** The order of the ranks, `"lexicographic"` by default. In `"gray"` order, neighbours differ in one symbol. */
  order?: CrossBifixOrder;
}

export interface CrossBifixFreeCode extends DataCodebook<Uint8Array>, OnBackend {
  readonly q: number;
  readonly zeros: number;
}

export interface CrossBifixGrayCode extends CrossBifixFreeCode {
  /**
   * Visits every word in order, with the position that has just changed, or -1 for the first word. The array is the
   * same each time: read it, but do not change it. To stop early, iterate instead.
   */
  walk(visit: (word: Uint8Array, position: number) => void): void;
}

export const crossBifixFreeOptions = v.strictObject({
  n: integer(3, MAX_LENGTH),
  q: v.optional(integer(2, MAX_ALPHABET), 2),
  zeros: v.optional(integer(1)),
  order: v.optional(oneOf(["lexicographic", "gray"]), "lexicographic"),
  backend: backendOption,
});

function dataOf(
  { n, size, table }: CrossBifixWords,
  backend: Backend,
): Pick<CrossBifixFreeCode, "k" | "encode" | "decode"> {
  const k = bitsFor(size());
  return {
    k,
    encode(input, options) {
      const bits = asBits("bits", input);
      const [blocks, words] = blockCall("bits", bits, [requireData(k), n], Uint8Array, outOf("encode", options));
      crossBifixUnrank[backend](blocks, words, bits, k, table());
      return words;
    },
    decode(input, options) {
      const { symbols, strays } = asReceived("received", input);
      const [blocks, bits] = blockCall("received", symbols, [n, requireData(k)], Uint8Array, outOf("decode", options));
      const valid = new Uint8Array(blocks);
      crossBifixRank[backend](blocks, bits, valid, symbols, k, table());
      for (const stray of strays) {
        const block = Math.floor(stray / n);
        if (valid[block]) blocksOf(bits, k, block).fill(0);
        valid[block] = 0;
      }
      return { bits, valid };
    },
  };
}

function walk(shape: Shape, visit: (word: Uint8Array, position: number) => void): void {
  if (typeof visit !== "function") {
    throw new ShapecodeError("INVALID_INPUT", `walk: visit must be a function, got ${describe(visit)}`);
  }
  const cursor = new CrossBifixCursor(shape);
  const { word } = cursor;
  let position = -1;
  do visit(word, position);
  while ((position = cursor.step()) >= 0);
}

/**
 * Words of which no beginning is an ending, of the same word or another, so that they can be found in a stream from any
 * point. Each is `zeros` zeros and then no such run, between two symbols other than 0 (Bernini et al., Sec. 2). In
 * binary this is the code of Gilbert and Levenshtein (Blackburn et al., Construction 29).
 * @throws ShapecodeError if `zeros` is above n - 2, n above 2^14 or q above 256.
 * @example crossBifixFreeCode({ n: 8, zeros: 3, order: "gray" }).unrank(1); // Uint8Array [0, 0, 0, 1, 1, 0, 1, 1]
 */
export function crossBifixFreeCode(options: CrossBifixFreeOptions & { order: "gray" }): CrossBifixGrayCode;
export function crossBifixFreeCode(options: CrossBifixFreeOptions): CrossBifixFreeCode;
export function crossBifixFreeCode(options: CrossBifixFreeOptions): CrossBifixFreeCode {
  const { n, q, order, ...given } = parseOptions("crossBifixFreeCode", crossBifixFreeOptions, options);
  const zeros = given.zeros ?? bestZeros(n, q, n - 2, (zeros) => sizeOf({ n, q, zeros }));
  if (zeros > n - 2) {
    throw new ShapecodeError(
      "OUT_OF_RANGE",
      `crossBifixFreeCode: zeros must be at most n - 2 = ${n - 2}, got ${zeros}`,
    );
  }
  const shape = { n, q, zeros };
  const backend = chooseBackend(crossBifixRank.binary, given.backend);
  const words = crossBifixWords(shape, order, backend);
  const spec = makeSpec("crossBifixFreeCode", { ...shape, order });
  const walking = order === "gray" && { walk: walk.bind(undefined, shape) };
  return createCodebook({ ...words, spec }, dataOf(words, backend), { backend, q, zeros, ...walking });
}
