// What permutation modulation and shell codes share: everything but the choice of their classes.
import * as v from "valibot";
import { asBits, asIntegers, asSymbols, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf } from "../../core/calls.js";
import { createCodebook, requireData } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import type { DataCodebook, Decoded, Matcher, Spec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { oneOf, type Schema } from "../../core/options.js";
import { entropy } from "../../info/pmf.js";
import { type Mapping, MAX_ALPHABET } from "../../shaping/matcher.js";
import { type BackendOption, backendOption, type OnBackend } from "../../wasm/backend.js";
import type { Samples } from "../sorting/kernel.js";
import { asSamples } from "../sorting/sorter.js";
import { clearInvalid } from "./indexing/classes.js";
import { ranksOf } from "./indexing/ranks.js";
import { joinSigns, withSigns } from "./indexing/signs.js";
import { indexMapping, spreadOption, type SpreadOptions } from "./indexing/spreading.js";
import { fillSignal, nearestAmplitudes } from "./nearest.js";
import { compositionsOf, type Union } from "./union.js";

export interface SphericalOptions<V extends 1 | 2 = 1 | 2> extends BackendOption {
  /** 1 sends the amplitudes as they are, and 2 gives each a sign too. Default: 2. */
  variant?: V;
  /** Sends the index i as the word of rank (multiplier i + offset) mod size. Default: as that of rank i. */
  spread?: SpreadOptions;
}

/** Words of one energy. In Variant I a symbol is an amplitude index; in Variant II it indexes the 2p signed levels. */
export interface SphericalCode extends DataCodebook<Uint8Array>, OnBackend {
  readonly variant: 1 | 2;
  readonly q: number;
  /** The p amplitudes, ascending. */
  readonly levels: readonly number[];
  /** For each class, how often each amplitude occurs in its words. Ranks run through them in this order. */
  readonly compositions: readonly (readonly number[])[];
  /** The sum of the squares of any word's signal values. */
  readonly energy: number;
  /** How often each symbol occurs, over all words of the code. */
  readonly pmf: readonly number[];
  /** As `encode`, but gives signal values. */
  modulate(bits: Numbers, options?: Reuse<Float64Array>): Float64Array;
  /** The signal values of the nearest word of the whole code. A sample that is not finite counts as 0. */
  nearest(samples: Numbers, options?: Reuse<Float64Array>): Float64Array;
  /** The bits of the nearest word. Not valid if that carries none, a sample is not finite, or all samples are 0. */
  demodulate(samples: Numbers, options?: Reuse<Uint8Array>): Decoded;
}

/** A Variant I code is also a Matcher. As such, its `decode` refuses what is no amplitude index. */
export type VariantCode<V extends 1 | 2> = V extends 1 ? SphericalCode & Matcher : SphericalCode;

export const sphericalOptions = { variant: v.optional(oneOf([1, 2]), 2), spread: spreadOption, backend: backendOption };

/** What a code is made of. */
export interface Structure extends Union {
  /** Between the indices in data and amplitudes. */
  readonly indexed: Mapping;
}

const structures = new WeakMap<object, Structure>();

export function structureOf(code: SphericalCode): Structure {
  return structures.get(code) as Structure;
}

export function isSphericalCode(value: unknown): value is SphericalCode {
  return structures.has(value as object);
}

/** An option that takes a code made here. */
export function sphericalCodeOption(): Schema<SphericalCode> & { readonly holds: "codebook" } {
  return { ...v.custom<SphericalCode>(isSphericalCode, "a permutationModulation or a shellCode"), holds: "codebook" };
}

/** Received symbols, and for each block whether they are all below q. The others become 0. */
function receivedSymbols(input: Numbers, n: number, q: number): [symbols: Uint8Array, sound: Uint8Array] {
  const received = asIntegers("received", input);
  const [symbols, sound] = [new Uint8Array(received.length), new Uint8Array(Math.ceil(received.length / n)).fill(1)];
  for (let i = 0; i < received.length; i++) {
    if (received[i] >>> 0 < q) symbols[i] = received[i];
    else sound[Math.floor(i / n)] = 0;
  }
  return [symbols, sound];
}

function signsOf(samples: Samples): Uint8Array {
  const signs = new Uint8Array(samples.length);
  for (let i = 0; i < signs.length; i++) signs[i] = +(samples[i] < 0);
  return signs;
}

/** Clears the flags of the blocks whose samples are all 0. */
function flagSilence(sound: Uint8Array, samples: Samples, n: number): Uint8Array {
  for (let block = 0; block < sound.length; block++) {
    let i = 0;
    while (i < n && samples[block * n + i] === 0) i++;
    if (i === n) sound[block] = 0;
  }
  return sound;
}

type Methods = Pick<SphericalCode, "encode" | "decode" | "modulate" | "nearest" | "demodulate">;

/** @param values - The signal value of each symbol. */
function methodsOf(structure: Structure, k: number, values: Float64Array): Methods {
  const { n, signed, indexed, levels } = structure;
  const mapping = signed ? withSigns(indexed, structure) : indexed;
  const nearestOf = nearestAmplitudes(structure);

  function encode(input: Numbers, out?: unknown): Uint8Array {
    const bits = asBits("bits", input);
    const [blocks, symbols] = blockCall("bits", bits, [requireData(k), n], Uint8Array, out);
    mapping.encode(blocks, symbols, bits);
    return symbols;
  }

  function decode([blocks, bits]: [number, Uint8Array], symbols: Uint8Array, sound?: Uint8Array): Decoded {
    const valid = new Uint8Array(blocks);
    mapping.decode(blocks, bits, valid, symbols);
    sound?.forEach((flag, block) => (valid[block] &= flag));
    clearInvalid(bits, k, valid);
    return { bits, valid };
  }

  return {
    encode: (input, options) => encode(input, outOf("encode", options)),
    decode(input, options) {
      const q = values.length;
      const [symbols, sound] = signed ? receivedSymbols(input, n, q) : [asSymbols("symbols", input, q)];
      const call = blockCall("symbols", symbols, [n, requireData(k)], Uint8Array, outOf("decode", options));
      return decode(call, symbols, sound);
    },
    modulate(input, options) {
      const symbols = encode(input);
      const [, signal] = blockCall("bits", symbols, [n, n], Float64Array, outOf("modulate", options));
      for (let i = 0; i < signal.length; i++) signal[i] = values[symbols[i]];
      return signal;
    },
    nearest(input, options) {
      const samples = asSamples("samples", input);
      const [, signal] = blockCall("samples", samples, [n, n], Float64Array, outOf("nearest", options));
      fillSignal(signal, nearestOf(samples).words, samples, structure);
      return signal;
    },
    demodulate(input, options) {
      const samples = asSamples("samples", input);
      const call = blockCall("samples", samples, [n, requireData(k)], Uint8Array, outOf("demodulate", options));
      const { words, finite } = nearestOf(samples);
      if (signed) joinSigns(words, words, signsOf(samples), levels.length);
      return decode(call, words, flagSilence(finite, samples, n));
    },
  };
}

export function sphericalCode<V extends 1 | 2>(spec: Spec, union: Union): VariantCode<V> {
  const { n, levels, signed, indexBits, energy, backend } = union;
  if (signed && 2 * levels.length > MAX_ALPHABET) {
    const message = `${spec.type}: variant 2 takes at most ${MAX_ALPHABET / 2} amplitudes, got ${levels.length}`;
    throw new ShapecodeError("OUT_OF_RANGE", message);
  }
  const structure = { ...union, indexed: indexMapping(spec.type, union) };
  const values = Float64Array.from(signed ? [...levels.map((level) => -level).reverse(), ...levels] : levels);
  const [k, q] = [indexBits + (signed ? n : 0), values.length];
  const pmf = lazy(() =>
    Object.freeze(signed ? [...[...union.pmf()].reverse(), ...union.pmf()].map((p) => p / 2) : union.pmf()),
  );
  const fields = {
    k,
    q,
    variant: signed ? 2 : 1,
    levels: Object.freeze([...levels]),
    compositions: Object.freeze(compositionsOf(union).map((composition) => Object.freeze([...composition]))),
    energy,
    backend,
    get pmf() {
      return pmf();
    },
    ...methodsOf(structure, k, values),
  };
  const matcherFields = {
    get rateLoss() {
      return entropy(pmf()) - k / n;
    },
  };
  const code = createCodebook({ ...ranksOf(union, q), spec }, fields, signed ? undefined : matcherFields);
  structures.set(code, structure);
  return code as VariantCode<V>;
}
