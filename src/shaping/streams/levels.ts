// Streams of equal length whose symbols are the digits of a label (Pikus, eq. 3.1).
import { asBits, asSymbols, blocksOf, indices, sum } from "../../core/arrays.js";
import type { Decoded } from "../../core/kinds.js";
import { inverseOf, Places } from "../../core/places.js";
import type { Backend } from "../../wasm/backend.js";
import type { Mapping } from "../matcher.js";
import { appendDigits, translateSymbols, translation } from "./kernels.js";

/** The most symbols in a block. */
export const MAX_STREAM_LENGTH = 2 ** 24;

/** One digit of the labels. Its results are checked, since it may be a user's own matcher. */
export interface Level {
  readonly k: number;
  readonly q: number;
  encode(bits: Uint8Array): ArrayLike<number>;
  decode(digits: Uint8Array): Decoded;
}

/** The number of labels that these levels make. */
export function labelCount(levels: readonly Pick<Level, "q">[]): number {
  return levels.reduce((count, { q }) => count * q, 1);
}

/** The digit of `label` at each level, most significant first. */
export function digitsOf(levels: readonly Pick<Level, "q">[], label: number): number[] {
  return levels.map(({ q }, level) => Math.floor(label / labelCount(levels.slice(level + 1))) % q);
}

/** Sets the flag of each block, and clears the k bits of those that are not valid. */
export function markValid(valid: Uint8Array, bits: Uint8Array, k: number, isValid: (block: number) => boolean): void {
  for (let block = 0; block < valid.length; block++) {
    valid[block] = Number(isValid(block));
    if (!valid[block]) blocksOf(bits, k, block).fill(0);
  }
}

/** @param labels - The label of each symbol. Those that the levels cannot make mark symbols that are never sent. */
export function levelMapping(levels: readonly Level[], labels: number[], n: number, backend: Backend): Mapping {
  const k = sum(levels.map((level) => level.k));
  const count = labelCount(levels);
  const toSymbols = translation([...inverseOf(Int32Array.from(labels), labels.length)]);
  const digits = labels.map((label) => digitsOf(levels, label));
  const toDigits = levels.map((_, level) => translation(digits.map((ofSymbol) => ofSymbol[level])));
  const toStrays = translation(labels.map((label) => Number(label >= count)));
  let taken = 0;
  const inputs = levels.map((level) => {
    const first = (taken += level.k) - level.k;
    return new Places(
      indices(level.k).map((bit) => first + bit),
      k,
    );
  });

  return {
    encode(_, symbols, bits) {
      levels.forEach((level, i) => {
        const digits = asSymbols("a stream's symbols", level.encode(inputs[i].gather(bits)), level.q);
        if (i === 0) symbols.set(digits);
        else appendDigits[backend](symbols.length, symbols, symbols, digits, level.q);
      });
      translateSymbols[backend](symbols.length, symbols, symbols, toSymbols);
    },

    decode(_, bits, valid, symbols) {
      const digits = new Uint8Array(symbols.length);
      const flags = levels.map((level, i) => {
        translateSymbols[backend](symbols.length, digits, symbols, toDigits[i]);
        const decoded = level.decode(digits);
        inputs[i].scatter(asBits("a stream's bits", decoded.bits), bits);
        return decoded.valid;
      });
      const hasStrays = count < labels.length;
      if (hasStrays) translateSymbols[backend](symbols.length, digits, symbols, toStrays);
      markValid(
        valid,
        bits,
        k,
        (block) => flags.every((flag) => flag[block]) && !(hasStrays && blocksOf(digits, n, block).includes(1)),
      );
    },
  };
}
