// Matchers for constrained channels (Böcherer, Capacity-Achieving Probabilistic Shaping, Sec. 6.3.3 and 6.4).
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Spec } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { blockLengthOption, costSum } from "../../info/dyadic/blocks.js";
import { normalizedGeometricHuffman } from "../../info/dyadic/geometric-huffman.js";
import { isUniquelyDecodable } from "../../info/noiseless/uniquely-decodable.js";
import { durationsOption, perSymbol } from "../../info/vectors.js";
import { type BackendChoice, type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import { MAX_ALPHABET } from "../matcher.js";
import { prefixCode, type Words } from "./code.js";
import { canonicalCodewords, type Codewords, MAX_BLOCKS } from "./codewords.js";
import { createParser, type PrefixFreeMatcher } from "./parser.js";
import { markWordEnds, MAX_WORDS, splitterOf, splitWords } from "./split.js";

export interface VlmOptions extends BackendOption {
  /** Arrays of symbols that may follow each other freely, such as those of `firstReturnWords`. */
  words: readonly Numbers[];
  /** How long each word lasts. Default: its length. */
  durations?: Numbers;
  /** Words in a block. Default: 1. */
  blockLength?: number;
}

export interface RunLengthOptions extends BackendOption {
  /** The fewest zeros before each one: the d of a (d, k) constraint. */
  minZeros: number;
  /** The most zeros before each one: the k of a (d, k) constraint. */
  maxZeros: number;
  /** Runs in a block. Default: 1. */
  blockLength?: number;
}

const MAX_WORD_LENGTH = 2 ** 16;
const MAX_ZEROS = 2047;

export const vlmOptions = v.strictObject({
  words: listOf(listOf(integer(0, MAX_ALPHABET - 1), MAX_WORD_LENGTH), MAX_WORDS, 2),
  durations: v.optional(durationsOption()),
  blockLength: blockLengthOption(),
  backend: backendOption,
});

export const runLengthOptions = v.strictObject({
  minZeros: integer(0, MAX_ZEROS - 1),
  maxZeros: integer(1, MAX_ZEROS),
  blockLength: blockLengthOption(),
  backend: backendOption,
});

export const franaszekOptions = v.strictObject({ backend: backendOption });

interface Design {
  words: Words;
  blockLength: number;
  codewords: Codewords;
  /** Of the blocks. */
  durations?: Numbers;
}

/** The code with the most bits per duration (Proposition 6.10). */
function bestDesign(owner: string, words: Words, blockLength: number, given?: Numbers): Design {
  let longest = 0;
  for (let blocks = words.length; blocks <= MAX_BLOCKS; blocks *= words.length) longest++;
  if (blockLength > longest) {
    const need = `at most ${longest}, for ${words.length} words to make no more than ${MAX_BLOCKS} blocks`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: blockLength must be ${need}, got ${blockLength}`);
  }
  const durations = costSum(given ?? words.map((word) => word.length), blockLength);
  const pmf = normalizedGeometricHuffman({ target: durations.map(() => 1), durations });
  return { words, blockLength, codewords: canonicalCodewords(owner, pmf), durations };
}

function wordParser(spec: Spec, design: Design, choice: BackendChoice | undefined): PrefixFreeMatcher {
  const { words, blockLength, codewords, durations } = design;
  const backend = chooseBackend(markWordEnds.binary, choice);
  let q = 2;
  for (const word of words) for (const symbol of word) q = Math.max(q, symbol + 1);
  const splitter = splitterOf(spec.type, words, q);
  const { lengths, matches, moves, suffixes } = splitter;
  return createParser({
    spec,
    code: prefixCode(spec.type, codewords, words, blockLength),
    backend,
    q,
    durations,
    wordsOf: (symbols) => splitWords(symbols, splitter, backend),
    tableBytes: lengths.byteLength + matches.byteLength + moves.byteLength + suffixes.byteLength,
  });
}

/**
 * A variable-length memoryless code: the prefix-free matcher over blocks of `words` with the most bits per duration.
 * The words need not be prefix-free. `decode` takes linear time, and gives no bits for symbols that are never sent.
 * @throws ShapecodeError if the words are not uniquely decodable, or make more than 2^20 blocks.
 * @example vlmMatcher({ words: [[0, 1], [0, 1, 1], [0, 0, 1], [0, 0, 1, 1]], blockLength: 4 }).rate; // 0.6919
 */
export function vlmMatcher(options: VlmOptions): PrefixFreeMatcher {
  const owner = "vlmMatcher";
  const { words, blockLength, backend, ...given } = parseOptions(owner, vlmOptions, options);
  const durations = given.durations && Array.from(perSymbol(owner, "durations", given.durations, words.length));
  if (!isUniquelyDecodable(words)) {
    const message = "words must be uniquely decodable, and some symbols split into them in two ways";
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${message}`);
  }
  const spec = makeSpec(owner, { words, durations, blockLength });
  return wordParser(spec, bestDesign(owner, words, blockLength, durations), backend);
}

/**
 * A (d, k) run-length limited code: `vlmMatcher` on the words 0...01 with `minZeros` to `maxZeros` zeros.
 * @throws ShapecodeError unless `maxZeros` is above `minZeros`, or if there would be more than 2^20 blocks.
 * @example runLengthMatcher({ minZeros: 2, maxZeros: 7 }).rate; // 0.50667
 */
export function runLengthMatcher(options: RunLengthOptions): PrefixFreeMatcher {
  const owner = "runLengthMatcher";
  const { backend, ...given } = parseOptions(owner, runLengthOptions, options);
  const { minZeros, maxZeros, blockLength } = given;
  if (maxZeros <= minZeros) {
    const need = `above minZeros = ${minZeros} to carry any bits`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: maxZeros must be ${need}, got ${maxZeros}`);
  }
  const run = (zeros: number): number[] => [...new Array<number>(zeros).fill(0), 1];
  const words = Array.from({ length: maxZeros - minZeros + 1 }, (_, i) => run(minZeros + i));
  return wordParser(makeSpec(owner, given), bestDesign(owner, words, blockLength), backend);
}

/** Table 6.2, in which the word for 000 is misprinted with a seventh symbol. */
const FRANASZEK = [
  ["11", "0100"],
  ["10", "1000"],
  ["011", "000100"],
  ["010", "001000"],
  ["000", "100100"],
  ["0011", "00100100"],
  ["0010", "00001000"],
];

/**
 * Franaszek's code for the (2, 7) constraint, which sends exactly two symbols for each bit.
 * @throws ShapecodeError if an option is unknown.
 * @example franaszekMatcher().encode([1, 1, 1, 0]); // Uint8Array [0, 1, 0, 0, 1, 0, 0, 0]
 */
export function franaszekMatcher(options: BackendOption = {}): PrefixFreeMatcher {
  const { backend } = parseOptions("franaszekMatcher", franaszekOptions, options);
  const codewords = FRANASZEK.map(([codeword]) => codeword);
  const words = FRANASZEK.map(([, word]) => Array.from(word, Number));
  return wordParser(makeSpec("franaszekMatcher", {}), { words, blockLength: 1, codewords }, backend);
}
