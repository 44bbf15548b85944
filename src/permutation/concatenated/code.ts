import * as v from "valibot";
import { asBits, type Numbers } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { createCodebook } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Decoded, makeSpec } from "../../core/kinds.js";
import { bigintFromBits, bitsOf } from "../../core/math/bigints.js";
import { log2 } from "../../core/math/portable.js";
import { flag, integer, parseOptions, real } from "../../core/options.js";
import { backendOption, type BackendOption, chooseBackend } from "../../wasm/backend.js";
import { binary } from "../../wasm/binaries/permutation.js";
import { asReceived, type DecodedWord, type RepairingCode, STRAY } from "../received.js";
import { decodeChain, encodeChain } from "./chain.js";
import { repairSlips } from "./slips.js";
import { cores, subsetRadix, writeWord } from "./subsets.js";

export interface ConcatenatedPermutationCodeOptions extends BackendOption {
  /** The length of each permutation, from 4 to 255. */
  q: number;
  /** The permutations before the check word; with `correctDeletion`, the pairs of them. A block has at most 2^20 symbols. */
  dataWords: number;
  /** Whether each check word carries two more bits, which come last in a block. Default: false. */
  extraBits?: boolean;
  /** Construction II, for q = 4: `decodeWord` also repairs one deletion or insertion. Default: false. */
  correctDeletion?: boolean;
}

export interface ConcatenatedPermutationCode extends RepairingCode {
  /** k / n, in bits a symbol. */
  readonly rate: number;
  /** log2(q!) / q, which no code of permutations passes. */
  readonly rateCeiling: number;
  /** The probability that a block is not repaired, if each symbol is wrong with probability p. */
  failureProbability(p: number): number;
}

const MAX_LENGTH = 2 ** 20;

const qOption = integer(4, STRAY);

export const concatenatedPermutationCodeOptions = v.strictObject({
  q: qOption,
  dataWords: integer(1),
  extraBits: v.optional(flag(), false),
  correctDeletion: v.optional(flag(), false),
  backend: backendOption,
});

const probability = v.strictObject({ p: real(0, 1) });

/** Of two errors or more in n symbols (equation 2). Where that is small, subtracting from 1 would lose it. */
function manyErrors(n: number, p: number): number {
  const noneIn = (count: number): number => Math.exp(count * Math.log1p(-p));
  if (n * p > 1) return 1 - noneIn(n) - n * p * noneIn(n - 1);
  let total = 0;
  for (let errors = 2, term = ((n * (n - 1)) / 2) * p * p * noneIn(n - 2); total + term > total; errors++) {
    total += term;
    term *= ((n - errors) * p) / ((errors + 1) * (1 - p));
  }
  return total;
}

/**
 * A run of short permutations closed by a check permutation, at nearly the rate of uncoded ones (Heymann, Weber, Swart
 * and Ferreira). It repairs one substitution and flags two. With `correctDeletion` that holds for the odd and the even
 * permutations apart, and `decodeWord` repairs one deletion or insertion in a block with no other error.
 * @throws ShapecodeError if `correctDeletion` is set and `q` is not 4, or a block would be longer than 2^20 symbols.
 * @example concatenatedPermutationCode({ q: 4, dataWords: 1 }).encode([1, 0, 0, 1]); // [2, 0, 3, 1, 0, 2, 1, 3]
 */
export function concatenatedPermutationCode(options: ConcatenatedPermutationCodeOptions): ConcatenatedPermutationCode {
  const type = "concatenatedPermutationCode";
  const { backend: choice, ...settings } = parseOptions(type, concatenatedPermutationCodeOptions, options);
  const { q, dataWords, extraBits, correctDeletion } = settings;
  if (correctDeletion && q !== 4) {
    throw new ShapecodeError("OUT_OF_RANGE", `${type}: q must be 4 with correctDeletion, got ${q}`);
  }
  const [strands, checkBits] = [correctDeletion ? 2 : 1, extraBits ? 2 : 0];
  const n = strands * q * (dataWords + 1);
  if (n > MAX_LENGTH) {
    const most = Math.floor(MAX_LENGTH / (strands * q)) - 1;
    throw new ShapecodeError("TOO_LARGE", `${type}: dataWords must be at most ${most} at q = ${q}, got ${dataWords}`);
  }
  const radix = subsetRadix(q);
  const k = dataWords * (correctDeletion ? 7 : radix.k) + strands * checkBits;
  const chain = { checkBits, dataWords, k, n, q, strands };
  const backend = chooseBackend(binary, choice);

  function encode(input: Numbers, options?: object): Uint8Array {
    const bits = asBits("bits", input);
    const [blocks, symbols] = blockCall("bits", bits, [k, n], Uint8Array, outOf("encode", options));
    encodeChain[backend](blocks, symbols, bits, chain, radix, cores());
    return symbols;
  }

  function decode(input: Numbers, options?: object): Decoded {
    const received = asReceived(input);
    const [blocks, bits] = blockCall("received", received, [n, k], Uint8Array, outOf("decode", options));
    const valid = new Uint8Array(blocks);
    decodeChain[backend](blocks, bits, valid, received, chain, radix, cores());
    return { bits, valid };
  }

  function decodeWord(input: Numbers): DecodedWord {
    const received = asReceived(input);
    const slip = received.length - n;
    const block = slip === 0 ? received : new Uint8Array(n);
    if (correctDeletion && Math.abs(slip) === 1) repairSlips[backend](1, block, received, cores(), n, slip);
    const { bits, valid } = decode(block);
    if (!valid[0]) return { bits, valid, word: new Uint8Array(n) };
    return { bits, valid, word: slip === 0 ? encode(bits) : block };
  }

  const ranking = {
    spec: makeSpec(type, settings),
    n,
    size: () => 1n << BigInt(k),
    rank(symbols: Int32Array) {
      const { bits, valid, word } = decodeWord(symbols);
      return valid[0] && word.every((symbol, i) => symbol === symbols[i]) ? bigintFromBits(bits) : undefined;
    },
    unrank: (rank: bigint) => encode(bitsOf(rank, k)),
  };
  return createCodebook(ranking, {
    q,
    k,
    backend,
    rate: k / n,
    rateCeiling: radix.scales.reduce((bits, scale) => bits + log2(scale), 0) / q,
    encode,
    decode,
    decodeWord,
    failureProbability(p: number) {
      const strandFails = manyErrors(n / strands, parseOptions("failureProbability", probability, { p }).p);
      return correctDeletion ? strandFails * (2 - strandFails) : strandFails;
    },
  });
}

const subsetOptions = v.strictObject({
  q: qOption,
  index: v.custom<number | bigint>(
    (index) => typeof index === "bigint" || Number.isSafeInteger(index),
    "a bigint or a safe integer",
  ),
});

/**
 * One of the q! / 4 subsets from which concatenated permutation codes draw: four words at distance 4, in the order of
 * their members.
 * @throws ShapecodeError if `index` is not from 0 to below q! / 4.
 * @example permutationSubset({ q: 4, index: 2 })[1]; // Uint8Array [2, 0, 3, 1]
 */
export function permutationSubset(options: { q: number; index: number | bigint }): Uint8Array[] {
  const { q, index } = parseOptions("permutationSubset", subsetOptions, options);
  const { radices } = subsetRadix(q);
  const digits = new Uint8Array(radices.length);
  let rest = BigInt(index);
  for (let i = q - 4; i >= 0; rest /= BigInt(radices[i--])) digits[i] = Number(rest % BigInt(radices[i]));
  if (index < 0 || rest > 0n) {
    throw new ShapecodeError(
      "OUT_OF_RANGE",
      `permutationSubset: index must be from 0 to below ${q}! / 4, got ${index}`,
    );
  }
  return [0, 1, 2, 3].map((member) => {
    const word = new Uint8Array(q);
    digits[q - 3] = member;
    writeWord(word, 0, digits, q, cores());
    return word;
  });
}
