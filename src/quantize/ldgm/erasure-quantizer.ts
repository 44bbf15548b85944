// Binary erasure quantization by the serial solver of Wang and He, Sec. VI-B. Each symbol that is not erased is an
// equation. One that has a single unknown bit left discovers it, and when there is none, a bit is guessed.
import * as v from "valibot";
import { asBits, asSymbols, blocksOf, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { makeSpec, type Quantizer } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { integer, parseOptions, seed } from "../../core/options.js";
import { type LdgmCode, ldgmWord, MAX_LENGTH, randomCode, shapeOf } from "./code.js";
import { defaultDesign } from "./design/erasure.js";
import { bitDegreeOption, rateOption } from "./options.js";

export interface ErasureQuantizerOptions {
  /** Symbols in a block. */
  n: number;
  /** Bits a symbol. It should be a little above the share of symbols that are not erased. */
  rate: number;
  /** The checks that each bit takes part in. About 5 / rate is good. */
  bitDegree: number;
  /** Chooses the code. */
  seed: number;
}

export interface ErasureQuantizer extends Quantizer {
  /** Takes the symbols 0, 1 and 2, which is an erasure. */
  encode(symbols: Numbers, options?: Reuse<Uint8Array>): Uint8Array;
  decode(bits: Numbers, options?: Reuse<Uint8Array>): Uint8Array;
}

export const erasureQuantizerOptions = v.strictObject({
  n: integer(1, MAX_LENGTH),
  rate: rateOption(),
  bitDegree: bitDegreeOption(),
  seed: seed(),
});

const ERASED = 2;

function solve(bits: Uint8Array, symbols: Uint8Array, { n, k, bitDegree, positions, starts, members }: LdgmCode): void {
  // For each equation: how many of its bits are unknown, the XOR of their numbers, and the XOR that they must have.
  const unknowns = new Int32Array(n);
  const numbers = new Int32Array(n);
  const targets = new Uint8Array(n);
  const equations = new Int32Array(k * bitDegree);
  const counts = new Uint8Array(k);
  const ready: number[] = [];
  for (let check = 0; check < n; check++) {
    targets[check] = symbols[positions[check]];
    if (targets[check] === ERASED) continue;
    for (let i = starts[check]; i < starts[check + 1]; i++) {
      const bit = members[i];
      equations[bit * bitDegree + counts[bit]++] = check;
      numbers[check] ^= bit;
    }
    unknowns[check] = starts[check + 1] - starts[check];
    if (unknowns[check] === 1) ready.push(check);
  }

  const isKnown = new Uint8Array(k);
  function settle(bit: number, value: number): void {
    bits[bit] = value;
    isKnown[bit] = 1;
    for (let i = bit * bitDegree, end = i + counts[bit]; i < end; i++) {
      const check = equations[i];
      numbers[check] ^= bit;
      targets[check] ^= value;
      if (--unknowns[check] === 1) ready.push(check);
    }
  }

  for (let guess = 0; guess < k; guess++) {
    for (let check = ready.pop(); check !== undefined; check = ready.pop()) {
      if (unknowns[check] === 1) settle(numbers[check], targets[check]);
    }
    if (!isKnown[guess]) settle(guess, 0);
  }
}

/**
 * Finds a word of a binary LDGM code that agrees with nearly all symbols that are not erased, in time linear in n. The
 * share that disagree vanishes for long blocks, if fewer symbols are known than the threshold of the erasure design.
 * @throws ShapecodeError unless 0 < rate < 1 and rate times `bitDegree` is at least 2, or past 2^25 edges.
 * @example erasureQuantizer({ n: 10000, rate: 0.5, bitDegree: 9, seed: 1 }).k; // 5000
 */
export function erasureQuantizer(options: ErasureQuantizerOptions): ErasureQuantizer {
  const given = parseOptions("erasureQuantizer", erasureQuantizerOptions, options);
  const shape = shapeOf("erasureQuantizer", { ...given, q: 2 });
  const { n, k, q, bitDegree } = shape;
  const { degrees } = defaultDesign("erasureQuantizer", { q, bitDegree }, given.rate);
  const code = lazy(() => randomCode(shape, degrees, given.seed));
  return Object.freeze<ErasureQuantizer>({
    spec: makeSpec("erasureQuantizer", given),
    n,
    k,
    encode(input, options) {
      const symbols = asSymbols("symbols", input, ERASED + 1, "0, 1 or 2 (erased)");
      const [blocks, bits] = blockCall("symbols", symbols, [n, k], Uint8Array, outOf("encode", options));
      for (let block = 0; block < blocks; block++) solve(blocksOf(bits, k, block), blocksOf(symbols, n, block), code());
      return bits;
    },
    decode(input, options) {
      const bits = asBits("bits", input);
      const [blocks, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("decode", options));
      for (let block = 0; block < blocks; block++)
        ldgmWord(blocksOf(words, n, block), blocksOf(bits, k, block), code());
      return words;
    },
  });
}
