import * as v from "valibot";
import { allocate, asSymbols } from "../core/arrays.js";
import type { Word } from "../core/kinds.js";
import { flag, integer, parseOptions, real, seed } from "../core/options.js";
import { nextWord, seedState } from "../core/random.js";
import type { SymbolChannel } from "./symmetric.js";

/** Probabilities are for each symbol sent, and act in steps of 2^-32. */
export interface EditChannelOptions {
  /** The alphabet size, up to 256. */
  q: number;
  /** The probability that a symbol is dropped. Default: 0. */
  deletion?: number;
  /** The probability that a uniform symbol goes in before it. Default: 0. */
  insertion?: number;
  /** The probability that a symbol which is kept turns into another, each equally likely. Default: 0. */
  substitution?: number;
  /** Whether a substitution gives a smaller symbol, as leaking charge does; 0 then stays. Default: false. */
  downward?: boolean;
  seed: number;
}

export type EditNoise = Required<Omit<EditChannelOptions, "q" | "seed">>;

export const editNoiseOptions = {
  deletion: v.optional(real(0, 1), 0),
  insertion: v.optional(real(0, 1), 0),
  substitution: v.optional(real(0, 1), 0),
  downward: v.optional(flag(), false),
};

const schema = v.strictObject({ q: integer(2, 256), ...editNoiseOptions, seed: seed() });

const uniform = (state: Int32Array): number => (nextWord(state) >>> 0) / 2 ** 32;

/**
 * Draws from the generator whose `state` `seedState` gave.
 * @param received - Needs room for two symbols for each one sent, if there are insertions.
 * @returns How many symbols arrived.
 */
export function applyEdits(received: Word, sent: Word, q: number, noise: EditNoise, state: Int32Array): number {
  const { deletion, insertion, substitution, downward } = noise;
  let length = 0;
  for (let i = 0; i < sent.length; i++) {
    if (insertion > 0 && uniform(state) < insertion) received[length++] = Math.floor(uniform(state) * q);
    if (deletion > 0 && uniform(state) < deletion) continue;
    let symbol = sent[i];
    if (substitution > 0 && uniform(state) < substitution) {
      const share = uniform(state);
      symbol = downward ? Math.floor(share * symbol) : (symbol + 1 + Math.floor(share * (q - 1))) % q;
    }
    received[length++] = symbol;
  }
  return length;
}

/**
 * A channel that drops, inserts and changes symbols, each independently, and leaves no sign of where.
 * @throws ShapecodeError if a probability is not from 0 to 1, or a symbol that is sent is not below `q`.
 * @example const received = editChannel({ q: 7, deletion: 0.01, seed: 1 }).transmit(symbols);
 */
export function editChannel(options: EditChannelOptions): SymbolChannel {
  const { q, seed, ...noise } = parseOptions("editChannel", schema, options);
  const state = seedState(4, [seed]);
  return Object.freeze<SymbolChannel>({
    transmit(input) {
      const sent = asSymbols("symbols", input, q);
      const received = allocate(Uint8Array, (noise.insertion > 0 ? 2 : 1) * sent.length);
      return received.slice(0, applyEdits(received, sent, q, noise, state));
    },
  });
}
