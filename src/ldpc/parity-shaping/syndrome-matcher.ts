// The syndrome distribution matcher (Böcherer et al., Sec. III-B).
import * as v from "valibot";
import { asBits, asSymbols, blocksOf, indices, isList, type Numbers, type Reuse, sum } from "../../core/arrays.js";
import { BitMatrix } from "../../core/math/bit-matrix.js";
import { parityOf } from "../../core/bits.js";
import { blockCall, outOf, outOption } from "../../core/calls.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Decoded, makeSpec, type Matcher } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { listOf, parseOptions, real } from "../../core/options.js";
import { complementOf } from "../../core/places.js";
import { entropy } from "../../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { type Cosets } from "./cosets.js";
import { asReference, requireLength, typicalInputs } from "./inputs.js";
import { cosetSearch, MAX_EXTRA_BITS, requireSearchable } from "./search.js";
import { cheapestMember } from "./walsh.js";

export interface SyndromeMatcherOptions extends BackendOption {
  /** m independent rows of m + l zeros and ones. m or l must be at most 24. */
  parityCheck: readonly Numbers[];
}

export interface ReferenceOptions extends Reuse<Uint8Array> {
  /** Bits to stay close to, one for each bit of the result. Default: zeros. */
  reference?: Numbers;
}

export interface SyndromeEncodeOptions extends ReferenceOptions {
  /** The cost of differing from the reference at each bit of the result, of either sign. Default: ones. */
  weights?: Numbers;
}

export interface SyndromeMatcher extends Matcher, OnBackend {
  /** With no reference and no weights. Above k = 10 it is estimated, from 256 fixed syndromes. */
  readonly pmf: readonly number[];
  /** The cheapest word with each syndrome, and among equals the first in lexicographic order. */
  encode(syndromes: Numbers, options?: SyndromeEncodeOptions): Uint8Array;
  /** The syndrome of each word. All are valid, since `encode` gives any word that is its own reference. */
  decode(words: Numbers, options?: Reuse<Uint8Array>): Decoded;
}

const MAX_ROWS = 4096;
const MAX_WEIGHT = 1e100;

const rowOption = v.custom<Numbers>(isList, "an array of zeros and ones");

export const syndromeMatcherOptions = v.strictObject({
  parityCheck: listOf(rowOption, MAX_ROWS),
  backend: backendOption,
});

const encodeOptions = v.strictObject({
  reference: v.optional(v.unknown()),
  weights: v.optional(listOf(real(-MAX_WEIGHT, MAX_WEIGHT), 2 ** 26, 0)),
  out: outOption,
});

function checkedRows(parityCheck: readonly Numbers[]): Uint8Array[] {
  const [m, n] = [parityCheck.length, parityCheck[0].length];
  requireSearchable("syndromeMatcher", m, n - m);
  if (n - m > MAX_EXTRA_BITS) {
    const need = `at most ${MAX_EXTRA_BITS} more columns than rows`;
    throw new ShapecodeError("TOO_LARGE", `syndromeMatcher: parityCheck must have ${need}, got ${n - m}`);
  }
  return parityCheck.map((row, i) => {
    const name = `syndromeMatcher: parityCheck[${i}]`;
    if (row.length === n) return asSymbols(name, row, 2, "0 or 1");
    throw new ShapecodeError("MISMATCH", `${name} must have ${n} entries as the first row does, got ${row.length}`);
  });
}

function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): BitMatrix {
  const matrix = new BitMatrix(rows, columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) if (entry(row, column)) matrix.flip(row, column);
  }
  return matrix;
}

/** Writes the product of row r with `bits` to `result[places[r]]`. */
function multiply(result: Uint8Array, places: Int32Array, matrix: BitMatrix, bits: Uint8Array): void {
  const vector = matrixOf(1, bits.length, (_, i) => bits[i]).row(0);
  for (let r = 0; r < matrix.rows; r++) {
    const row = matrix.row(r);
    let product = 0;
    for (let i = 0; i < row.length; i++) product ^= row[i] & vector[i];
    result[places[r]] = parityOf(product);
  }
}

/** The reduced checks, and the inverse of the pivots' columns, which gives one word of any coset (eq. 18). */
function solved(rows: readonly Uint8Array[]): { cosets: Cosets; inverse: BitMatrix } {
  const [m, n] = [rows.length, rows[0].length];
  const matrix = matrixOf(m, n + m, (row, column) => (column < n ? rows[row][column] : Number(column - n === row)));
  const pivots = Int32Array.from(matrix.reduce(indices(n).reverse()));
  if (pivots.length < m) {
    const need = `full row rank, ${m}, so that every syndrome has a word`;
    throw new ShapecodeError("OUT_OF_RANGE", `syndromeMatcher: parityCheck must have ${need}, got ${pivots.length}`);
  }
  const free = complementOf(pivots, n);
  const l = free.length;
  const mixing = Uint8Array.from({ length: m * l }, (_, at) => matrix.get(Math.floor(at / l), free[at % l]));
  return { cosets: { free, mixing, pivots }, inverse: matrixOf(m, m, (row, column) => matrix.get(row, n + column)) };
}

/**
 * A binary matcher whose input is the syndrome of its output. It finds the cheapest such word exactly: the lightest,
 * the nearest to a reference, or the best under weights that may change with every block.
 * @throws ShapecodeError if the rows are dependent, or both they and the extra columns are more than 24.
 * @example syndromeMatcher({ parityCheck: [[1, 1, 0], [1, 0, 1]] }).encode([1, 1]); // Uint8Array [1, 0, 0]
 */
export function syndromeMatcher(options: SyndromeMatcherOptions): SyndromeMatcher {
  const { parityCheck, backend: choice } = parseOptions("syndromeMatcher", syndromeMatcherOptions, options);
  const rows = checkedRows(parityCheck);
  const [k, n] = [rows.length, rows[0].length];
  const { cosets, inverse } = solved(rows);
  const checks = matrixOf(k, n, (row, column) => rows[row][column]);
  const backend = chooseBackend(cheapestMember.binary, choice);
  const search = cosetSearch(cosets, backend);

  function encode(input: Numbers, callOptions: SyndromeEncodeOptions = {}): Uint8Array {
    const { weights, ...given } = parseOptions("encode", encodeOptions, callOptions);
    const syndromes = asBits("syndromes", input);
    const [blocks, words] = blockCall("syndromes", syndromes, [k, n], Uint8Array, given.out);
    const reference = asReference(given.reference, words);
    if (weights) requireLength("weights", weights, words.length);
    for (let block = 0; block < blocks; block++) {
      const word = blocksOf(words, n, block).fill(0);
      multiply(word, cosets.pivots, inverse, blocksOf(syndromes, k, block));
      search(word, reference && blocksOf(reference, n, block), weights?.slice(block * n, (block + 1) * n));
    }
    return words;
  }

  const pmf = lazy(() => {
    const words = encode(typicalInputs(k));
    const ones = sum(words) / words.length;
    return Object.freeze([1 - ones, ones]);
  });

  return Object.freeze<SyndromeMatcher>({
    spec: makeSpec("syndromeMatcher", { parityCheck: rows.map((row) => Object.freeze(Array.from(row))) }),
    n,
    k,
    backend,
    get pmf() {
      return pmf();
    },
    get rateLoss() {
      return entropy(pmf()) - k / n;
    },
    encode,
    decode(input, callOptions) {
      const words = asBits("words", input);
      const [blocks, bits] = blockCall("words", words, [n, k], Uint8Array, outOf("decode", callOptions));
      const places = indices(k);
      for (let block = 0; block < blocks; block++) {
        multiply(blocksOf(bits, k, block), places, checks, blocksOf(words, n, block));
      }
      return { bits, valid: new Uint8Array(blocks).fill(1) };
    },
  });
}
