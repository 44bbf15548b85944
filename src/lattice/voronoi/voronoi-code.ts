import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { type Code, isKind, makeSpec } from "../../core/kinds.js";
import { flag, integer, isRecord, listOf, parseOptions, real } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { type DecoderChoices, decoderChoices } from "../../ldpc/decoding/choices.js";
import { type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import type { Lattice, LatticeSpec } from "../lattices/lattice.js";
import { latticeOption } from "../lattices/option.js";
import { MAX_COORDINATE, MAX_SIDE } from "./box.js";
import { createLatticeCode, decodeOptions, type LatticeCode } from "./lattice-code.js";
import { multilevelCoding } from "./levels/coding.js";
import { linearCode } from "./levels/linear-code.js";
import { primeOption } from "./levels/prime-field.js";
import { wrappedLlrs } from "./levels/wrapped.js";
import { type RegionOptions, shapingRegion, translationOption } from "./region.js";

export interface VoronoiCodeOptions extends RegionOptions, BackendOption {
  /** C_0 to C_(a-1), of one length, each within the next: linear codes, or the rows that generate them. */
  codes: readonly (Code | { generator: readonly Numbers[] })[];
  /** The shaping lattice is q^a `scale` times this one, repeated to the length of the codes. */
  shaping: Lattice | LatticeSpec;
  /** A prime up to 251. Default: 2. */
  q?: number;
  /** Each doubling adds an uncoded bit to every dimension. Default: 1. */
  scale?: number;
  /**
   * Add the generator rows over the integers, which is Construction D proper and always gives a lattice. It takes
   * about k n steps a level, for n up to 4096. Default: false, which adds the words of the codes.
   */
  carries?: boolean;
  /** Options for `ldpcDecoder`, for the levels that are LDPC codes. Default: sum-product with 200 iterations. */
  decoder?: DecoderChoices;
}

const MAX_LEVELS = 20;
/** So many samples are encoded at once, to refuse a `peakRadius` that is plainly too small. */
const TRIAL_SAMPLES = 2 ** 12;

const levelOption = {
  ...v.custom<VoronoiCodeOptions["codes"][number]>(
    (value) => isKind("code", value) || (isRecord(value) && "generator" in value),
    "a code or { generator }",
  ),
  holds: "code",
};

export const voronoiCodeOptions = v.strictObject({
  codes: listOf(levelOption, MAX_LEVELS),
  shaping: latticeOption(),
  q: primeOption(),
  scale: v.optional(integer(1, MAX_SIDE), 1),
  carries: v.optional(flag(), false),
  translation: translationOption,
  peakRadius: v.optional(real(0, MAX_COORDINATE / 2)),
  decoder: v.optional(decoderChoices),
  backend: backendOption,
});

/**
 * A lattice code from nested linear codes (Buglia and Lopes, Corollary 1): the points sum q^i c_i + q^a s, reduced
 * into the Voronoi region of the shaping lattice. One level is Construction A. `decode` takes the levels in turn: LDPC
 * codes by belief propagation, polar codes by successive cancellation, and others by ordered statistics.
 * @throws ShapecodeError if the codes are not nested, or the dimension of `shaping` does not divide their length.
 * `encode` throws if a coset has no member within `peakRadius`.
 * @example voronoiCode({ codes: [78, 120].map((k) => extendedBchCode({ n: 128, k })), shaping: "E8" }).k; // 326
 */
export function voronoiCode(options: VoronoiCodeOptions): LatticeCode {
  const { backend: choice, ...given } = parseOptions("voronoiCode", voronoiCodeOptions, options);
  const { q, scale, carries, shaping, decoder } = given;
  const backend = chooseBackend(wrappedLlrs.binary, choice);
  const codes = given.codes.map((code) => (isKind("code", code) ? code : linearCode({ q, ...code })));
  const factor = codes.reduce((power) => power * q, scale);
  const { n } = codes[0];
  const code = createLatticeCode({
    spec: makeSpec("voronoiCode", {
      ...given,
      codes: codes.map(({ spec }) => spec),
      shaping: shaping.spec,
      decoder: decoder && { ...decoder, backend: undefined },
    }),
    region: shapingRegion("voronoiCode", { lattice: shaping, factor, n, backend }, given),
    coding: multilevelCoding({ codes, q, carries, decoder, backend }),
    backend,
    settingsOf: (call) => parseOptions("decode", decodeOptions, call),
  });
  if (given.peakRadius !== undefined) {
    code.encode(new Random(1).fillBits(new Uint8Array(code.k * Math.ceil(TRIAL_SAMPLES / n))));
  }
  return code;
}
