// The public face of a set of cosets: a codebook that carries bits.
import * as v from "valibot";
import { asBits, asFloats, asIntegers, blocksOf, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOf, outOption } from "../../core/calls.js";
import { createCodebook, requireData } from "../../core/codebook.js";
import type { Codebook, Codec, Decoded, Received, Spec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { bigintFromBits, bitsOf, log2Of } from "../../core/math/bigints.js";
import type { Schema } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { orderOption } from "../../fec/ordered-statistics/decoder.js";
import { sigmaOption } from "../../modem/ask.js";
import type { Backend, OnBackend } from "../../wasm/backend.js";
import { type Coding, Cosets, type Verdicts } from "./cosets.js";
import { Numbering } from "./numbering.js";
import type { Region } from "./region.js";

export interface LatticeDecodeOptions extends Reuse<Uint8Array> {
  /** The standard deviation of the noise on each sample. */
  sigma: number;
  /** For the levels that ordered statistics decode. Default: 2. */
  order?: number;
}

/** The points of a coding lattice in a shaping region. Bits, read as an integer, are a rank. */
export interface LatticeCode extends Codebook<Int32Array>, Codec, OnBackend {
  /** log2(size) / n. */
  readonly rate: number;
  /** The centre of the region, n values. */
  readonly translation: readonly number[];
  /** Per dimension, about that centre. Exact up to k = 12, and otherwise from 2^17 seeded samples: to about 0.01 dB. */
  readonly meanEnergy: number;
  encode(bits: Numbers, options?: Reuse<Int32Array>): Int32Array;
  /** The inverse of `encode`. `valid` is 1 exactly for the points that it gives; any others give zeros. */
  index(points: Numbers, options?: Reuse<Uint8Array>): Decoded;
  /**
   * Takes points with Gaussian noise. A sample that is not finite, or is beyond 2^24, is an erasure. A block is not
   * valid if a level's decoder fails, an erasure leaves it in doubt, or the decision falls outside the region.
   */
  decode(samples: Numbers, options: LatticeDecodeOptions): Received;
}

/** Fills the bits of words that each have a noise of their own. */
export type SoftDecoder = (bits: Uint8Array, samples: Float32Array, sigmas: Float32Array, order: number) => Verdicts;

const MAX_ENUMERATED_BITS = 12;
const ENERGY_SAMPLES = 2 ** 17;
const SLICE_VALUES = 2 ** 12;

export const decodeOptions = v.strictObject({ sigma: sigmaOption, order: orderOption, out: outOption });

const softDecoders = /* @__PURE__ */ new WeakMap<object, SoftDecoder>();

export function isLatticeCode(value: unknown): value is LatticeCode {
  return softDecoders.has(value as object);
}

export function softDecoderOf(code: LatticeCode): SoftDecoder {
  return softDecoders.get(code) as SoftDecoder;
}

export function latticeCodeOption(): Schema<LatticeCode> & { readonly holds: "codebook" } {
  return { ...v.custom<LatticeCode>(isLatticeCode, "a voronoiCode or a nestedLatticeCode"), holds: "codebook" };
}

/** Every message if there are few, and otherwise random ones. */
function typicalBits(n: number, k: number): Uint8Array {
  if (k > MAX_ENUMERATED_BITS) return new Random(1).fillBits(new Uint8Array(k * Math.ceil(ENERGY_SAMPLES / n)));
  return Uint8Array.from({ length: k << k }, (_, at) => (Math.floor(at / k) >> (at % k)) & 1);
}

export interface LatticeCodeParts {
  spec: Spec;
  coding: Coding;
  region: Region;
  backend: Backend;
  /** Checks the options of `decode`. */
  settingsOf: (options: unknown) => v.InferOutput<typeof decodeOptions>;
}

export function createLatticeCode({
  spec,
  coding,
  region,
  backend,
  settingsOf,
}: LatticeCodeParts): LatticeCode & { decode(samples: Numbers, options?: unknown): Received } {
  const { centre } = region;
  const n = centre.length;
  const cosets = new Cosets(coding, region);
  const numbering = new Numbering(cosets.radices);
  const { k, size } = numbering;

  /** Whole groups of 16 fill the lanes of the levels' kernels. */
  function inSlices(words: number, run: (digits: Int32Array[], from: number, to: number) => void): void {
    const digits = cosets.newDigits(Math.min(words, 16 * Math.ceil(SLICE_VALUES / 16 / n)));
    for (let from = 0; from < words; from += digits.length) {
      const to = Math.min(words, from + digits.length);
      run(digits.slice(0, to - from), from, to);
    }
  }

  /** Fills `bits` and `valid` from the digits that `read` fills. */
  function readBits(
    bits: Uint8Array,
    read: (digits: Int32Array[], from: number, to: number) => Uint8Array,
  ): Uint8Array {
    const valid = new Uint8Array(bits.length / k);
    inSlices(valid.length, (digits, from, to) => {
      valid.set(read(digits, from, to), from);
      digits.forEach((own, i) => (valid[from + i] &= Number(numbering.toBits(blocksOf(bits, k, from + i), own))));
    });
    return valid;
  }

  const encode: LatticeCode["encode"] = (input, options) => {
    const bits = asBits("bits", input);
    const [words, points] = blockCall("bits", bits, [requireData(k), n], Int32Array, outOf("encode", options));
    inSlices(words, (digits, from) => {
      digits.forEach((own, i) => numbering.toDigits(own, blocksOf(bits, k, from + i)));
      points.set(cosets.leadersOf(digits), from * n);
    });
    return points;
  };

  const index: LatticeCode["index"] = (input, options) => {
    const points = asIntegers("points", input);
    const [, bits] = blockCall("points", points, [n, requireData(k)], Uint8Array, outOf("index", options));
    const valid = readBits(bits, (digits, from, to) => cosets.index(digits, blocksOf(points, n, from, to)));
    valid.forEach((isValid, word) => isValid || blocksOf(bits, k, word).fill(0));
    return { bits, valid };
  };

  const decodeSoft: SoftDecoder = (bits, samples, sigmas, order) => {
    // No slice would run, and the levels are the ones that check `order`.
    if (sigmas.length === 0) return cosets.decode([], samples, sigmas, order);
    const iterations = new Int32Array(sigmas.length);
    const valid = readBits(bits, (digits, from, to) => {
      const slice = cosets.decode(digits, blocksOf(samples, n, from, to), sigmas.subarray(from, to), order);
      iterations.set(slice.iterations, from);
      return slice.valid;
    });
    return { valid, iterations };
  };

  function decode(input: Numbers, options: unknown = {}): Received {
    const { sigma, order, out } = settingsOf(options);
    const samples = asFloats("samples", input);
    const [words, bits] = blockCall("samples", samples, [n, requireData(k)], Uint8Array, out);
    return { bits, ...decodeSoft(bits, samples, new Float32Array(words).fill(sigma), order) };
  }

  function unrank(rank: bigint): Int32Array {
    const digits = cosets.newDigits(1);
    numbering.toDigits(digits[0], bitsOf(rank, k + 1));
    return cosets.leadersOf(digits);
  }

  function rank(word: Int32Array): bigint | undefined {
    const [digits, bits] = [cosets.newDigits(1), new Uint8Array(k + 1)];
    if (!cosets.index(digits, word)[0]) return undefined;
    numbering.toBits(bits, digits[0]);
    return bigintFromBits(bits);
  }

  const meanEnergy = lazy(() => {
    const points = k > 0 ? encode(typicalBits(n, k)) : unrank(0n);
    return points.reduce((total, x, at) => total + (x - centre[at % n]) * (x - centre[at % n]), 0) / points.length;
  });
  const translation = Object.freeze(Array.from(centre));
  const code = createCodebook(
    { spec, n, size: () => size, rank, unrank },
    { k, rate: log2Of(size) / n, translation, backend, encode, index, decode },
    {
      get meanEnergy() {
        return meanEnergy();
      },
    },
  );
  softDecoders.set(code, decodeSoft);
  return code;
}
