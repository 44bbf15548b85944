// Codebooks of the form U + qZ^n, for a set U of words over 0..q-1. A code supplies its search and its words; the
// scale, the dither and the whole periods are the same for all.
import * as v from "valibot";
import { allocate, asBits, asDoubles, asIntegers, blocksOf, NO_SYMBOL } from "../core/arrays.js";
import type { Numbers, Reuse } from "../core/arrays.js";
import { blockCall, outOf, outOption } from "../core/calls.js";
import { ShapecodeError } from "../core/errors.js";
import type { Codec, Quantizer } from "../core/kinds.js";
import { lazy } from "../core/lazy.js";
import { parseOptions, real, seed } from "../core/options.js";
import { Random } from "../core/random.js";
import { type OnProgress, progressOption, type ProgressOption } from "./progress.js";
import { requireFinite } from "./samples.js";

export interface PeriodicOptions {
  /** The distance between neighbouring levels, in the units of the samples. The default is 1. */
  step?: number;
  /** A seed for a dither, which gives any signal the error of one that is uniform over a period. Off by default. */
  dither?: number;
}

export const periodicEntries = { step: v.optional(real(1e-100, 1e100)), dither: v.optional(seed()) };

/** A quantizer whose bits fix each sample's point up to whole periods. */
export interface PeriodicQuantizer extends Quantizer {
  /** The levels in a period. */
  readonly q: number;
  /** q times the step. */
  readonly period: number;
  encode(samples: Numbers, options?: Reuse<Uint8Array> & ProgressOption): Uint8Array;
  /** The word: a level from 0 to q - 1 for each sample. */
  decode(bits: Numbers, options?: Reuse<Uint8Array>): Uint8Array;
  /** The point that `encode` chooses, in the units of the samples and in the periods next to them. */
  nearest(samples: Numbers, options?: ProgressOption): Float64Array;
  /** The whole periods from each point of `bits` to its sample. */
  wraps(samples: Numbers, bits: Numbers): Int32Array;
  /** The points of `bits`, moved by `wraps` periods. */
  reconstruct(bits: Numbers, wraps: Numbers): Float64Array;
}

interface PeriodicParts extends Codec, PeriodicOptions {
  /** A power of 2. */
  readonly q: number;
  /** How many blocks `search` takes at once. */
  readonly batch: number;
  /** Finds bits for samples that are in steps and lie in [0, q]. */
  search(blocks: number, bits: Uint8Array, folded: Float64Array, onProgress: OnProgress): void;
  expand(word: Uint8Array, bits: Uint8Array): void;
}

const encodeOptions = v.strictObject({ out: outOption, onProgress: progressOption });
const nearestOptions = v.strictObject({ onProgress: progressOption });
/** Keeps the dither apart from a code that has the same seed. */
const DITHER_STREAM = 0xd17e;

function asSamples(input: unknown): Float64Array {
  const samples = asDoubles("samples", input);
  requireFinite("samples", samples);
  return samples;
}

function requireLength(name: string, values: Numbers, length: number): void {
  if (values.length === length) return;
  throw new ShapecodeError("BAD_LENGTH", `${name} must hold ${length} values to match the bits, got ${values.length}`);
}

export function createPeriodicQuantizer<Extras extends object>(
  parts: PeriodicParts,
  extras: Extras,
): PeriodicQuantizer & Readonly<Extras> {
  const { spec, n, k, q, batch, step = 1, dither } = parts;
  // Every block gets the same dither, so that none depends on its place in a call.
  const offsets = lazy(() => {
    if (dither === undefined) return new Float64Array(n);
    const random = new Random(dither, DITHER_STREAM);
    return new Float64Array(n).map(() => q * random.uniform());
  });

  function fold(samples: Float64Array): Float64Array {
    const folded = new Float64Array(samples.length);
    const offset = offsets();
    for (let i = 0; i < samples.length; i++) {
      const level = samples[i] / step + offset[i % n];
      // A quotient that overflows is a whole number of periods, as are all doubles near it.
      folded[i] = level - q * Math.floor(level / q) || 0;
    }
    return folded;
  }

  function encode(samples: Float64Array, out: unknown, onProgress?: OnProgress): Uint8Array {
    const [blocks, bits] = blockCall("samples", samples, [n, k], Uint8Array, out);
    for (let first = 0; first < blocks; first += batch) {
      const last = Math.min(blocks, first + batch);
      const report: OnProgress = (share) => onProgress?.((first + share * (last - first)) / blocks);
      parts.search(last - first, blocksOf(bits, k, first, last), fold(blocksOf(samples, n, first, last)), report);
      report(1);
    }
    return bits;
  }

  function decode(input: Numbers, options?: Reuse<Uint8Array>): Uint8Array {
    const bits = asBits("bits", input);
    const [blocks, words] = blockCall("bits", bits, [k, n], Uint8Array, outOf("decode", options));
    for (let block = 0; block < blocks; block++) parts.expand(blocksOf(words, n, block), blocksOf(bits, k, block));
    return words;
  }

  /** The points of `bits` in their first period, in steps. */
  function levelsOf(bits: Numbers): Float64Array {
    const words = decode(bits);
    const levels = allocate(Float64Array, words.length);
    const offset = offsets();
    for (let i = 0; i < words.length; i++) levels[i] = words[i] - offset[i % n];
    return levels;
  }

  const periodsBetween = (level: number, sample: number): number => Math.floor((sample / step - level) / q + 0.5);
  const pointAt = (level: number, periods: number): number => (level + q * periods) * step;

  const quantizer: PeriodicQuantizer = {
    spec,
    n,
    k,
    q,
    period: q * step,
    encode(input, options = {}) {
      const { out, onProgress } = parseOptions("encode", encodeOptions, options);
      return encode(asSamples(input), out, onProgress);
    },
    decode,
    nearest(input, options = {}) {
      const { onProgress } = parseOptions("nearest", nearestOptions, options);
      const samples = asSamples(input);
      return levelsOf(encode(samples, undefined, onProgress)).map((level, i) => {
        const point = pointAt(level, periodsBetween(level, samples[i]));
        return Number.isFinite(point) ? point : samples[i];
      });
    },
    wraps(input, bits) {
      const samples = asSamples(input);
      const levels = levelsOf(bits);
      requireLength("samples", samples, levels.length);
      return allocate(Int32Array, levels.length).map((_, i) => {
        const periods = periodsBetween(levels[i], samples[i]);
        if (Math.abs(periods) < 2 ** 31) return periods;
        const need = `within 2^31 periods of ${q * step} from 0`;
        throw new ShapecodeError("INVALID_INPUT", `samples[${i}] must be ${need}, got ${samples[i]}; raise step`);
      });
    },
    reconstruct(bits, input) {
      const wraps = asIntegers("wraps", input);
      const levels = levelsOf(bits);
      requireLength("wraps", wraps, levels.length);
      const at = wraps.indexOf(NO_SYMBOL);
      if (at < 0) return levels.map((level, i) => pointAt(level, wraps[i]));
      throw new ShapecodeError("INVALID_INPUT", `wraps[${at}] must be an integer within 2^31 of 0, got ${input[at]}`);
    },
  };
  return Object.freeze(Object.assign(quantizer, extras));
}
