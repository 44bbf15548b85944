import * as v from "valibot";
import { asSymbols, type Numbers } from "../core/arrays.js";
import { integer, parseOptions, real, seed } from "../core/options.js";
import { nextWord, seedState } from "../core/random.js";

export interface SymmetricChannelOptions {
  /** The alphabet size, up to 256. Default: 2. */
  q?: number;
  /** The probability that a symbol turns into another, each of which is equally likely. It acts in steps of 2^-32. */
  crossover: number;
  seed: number;
}

export interface SymbolChannel {
  /** The noise runs on from call to call, however the symbols are cut. */
  transmit(symbols: Numbers): Uint8Array;
}

const schema = v.strictObject({ q: v.optional(integer(2, 256), 2), crossover: real(0, 1), seed: seed() });

/** Changes symbols in place, drawing from the generator whose `state` `seedState` gave. */
export function substitute(
  symbols: Uint8Array | Uint16Array | Int32Array | Float32Array,
  q: number,
  crossover: number,
  state: Int32Array,
): void {
  const threshold = crossover * 2 ** 32;
  for (let i = 0; i < symbols.length; i++) {
    if (nextWord(state) >>> 0 >= threshold) continue;
    symbols[i] = (symbols[i] + 1 + Math.floor(((nextWord(state) >>> 0) / 2 ** 32) * (q - 1))) % q;
  }
}

/**
 * The binary symmetric channel, and its q-ary form.
 * @example const received = symmetricChannel({ crossover: 0.02, seed: 1 }).transmit(bits);
 */
export function symmetricChannel(options: SymmetricChannelOptions): SymbolChannel {
  const { q, crossover, seed } = parseOptions("symmetricChannel", schema, options);
  const state = seedState(4, [seed]);
  return Object.freeze<SymbolChannel>({
    transmit(input) {
      const symbols = new Uint8Array(asSymbols("symbols", input, q));
      substitute(symbols, q, crossover, state);
      return symbols;
    },
  });
}
