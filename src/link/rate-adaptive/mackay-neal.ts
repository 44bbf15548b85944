// A MacKay-Neal link (Zahr, Matuz and Liva, Sec. III). A matcher turns the data into h bits with a fixed number of ones.
// Only their parity is sent; the decoder starts from how rare the ones are.
import * as v from "valibot";
import { indices } from "../../core/arrays.js";
import { bitLength, multinomial } from "../../core/math/bigints.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Link, makeSpec, type Matcher, type Received } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { flag, integer, oneOf, parseOptions } from "../../core/options.js";
import { Places } from "../../core/places.js";
import { Random } from "../../core/random.js";
import { MAX_EXHAUSTIVE_BITS } from "../../ldpc/decoding/correlations.js";
import { ldpcDecoder } from "../../ldpc/decoding/decoder.js";
import { priorLlr, requireWeight } from "../../ldpc/protographs/rate-adaptive/family.js";
import {
  type MacKayNealCode,
  type MacKayNealCodeOptions,
  macKayNealCodeOptions,
  motherCode,
} from "../../ldpc/protographs/rate-adaptive/mother-code.js";
import { sigmaFor } from "../../modem/awgn.js";
import { askDemap, demapTable } from "../../modem/demap.js";
import { askModulate, consecutiveLabels } from "../../modem/labels.js";
import { estimateNoise, noiseTable } from "../../modem/noise-estimate.js";
import { ccdm } from "../../shaping/ccdm/ccdm.js";
import { safeInputLength } from "../../shaping/ccdm/input-length.js";
import { MAX_CODER_PRECISION } from "../../shaping/ccdm/kernels.js";
import { type BackendChoice, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { receiver, transmitter } from "../slices.js";
import { exhaustiveDecoder, matchedMessages } from "./exhaustive.js";

const ALGORITHMS = ["sum-product", "maximum-likelihood", "mismatched"] as const;

export interface MacKayNealLinkOptions extends MacKayNealCodeOptions {
  /** The ones among the punctured bits. It alone sets the rate; `macKayNealWeight` finds it. */
  weight: number;
  /** The most iterations of sum-product for a frame. Default: 100. */
  iterations?: number;
  /**
   * With up to 20 punctured bits, `"maximum-likelihood"` tries every word that can be sent (eq. 2), and `"mismatched"`
   * every word of the code, with the prior that sum-product uses (eq. 4). Default: `"sum-product"`.
   */
  algorithm?: (typeof ALGORITHMS)[number];
  /** Add a fixed word, drawn from `seed`, to the matcher's output (Sec. III-C). Default: false. */
  scramble?: boolean;
}

export interface MacKayNealLink extends Link, OnBackend {
  /** The mother code, which does not depend on `weight`. */
  readonly code: MacKayNealCode;
  readonly matcher: Matcher;
  readonly weight: number;
}

export const macKayNealLinkOptions = v.strictObject({
  ...macKayNealCodeOptions.entries,
  weight: integer(1),
  iterations: v.optional(integer(0, 1_000_000), 100),
  algorithm: v.optional(oneOf(ALGORITHMS), "sum-product"),
  scramble: v.optional(flag(), false),
});

const SCRAMBLER_STREAM = 1;

/** Carries floor(log2 C(h, weight)) bits. The fast coder does too, unless that count is all but a power of two. */
function matcherOf(h: number, weight: number, backend: BackendChoice | undefined): Matcher {
  const composition = [h - weight, weight];
  const precision = MAX_CODER_PRECISION;
  const isEnough = safeInputLength(composition, precision) === bitLength(multinomial(composition)) - 1;
  return ccdm(isEnough ? { composition, precision, backend } : { composition, exact: true });
}

/** From the LLRs of mother words to their first h bits. */
function decoderOf(
  { algorithm, iterations, backend }: v.InferOutput<typeof macKayNealLinkOptions>,
  code: MacKayNealCode,
  matcher: Matcher,
  mask: Uint8Array,
): (llrs: Float32Array) => Received {
  if (algorithm === "sum-product") {
    const decoder = ldpcDecoder({ code, algorithm, iterations, backend });
    return (llrs) => decoder.decode(llrs);
  }
  if (code.k > MAX_EXHAUSTIVE_BITS) {
    const need = `at most ${MAX_EXHAUSTIVE_BITS} punctured bits`;
    throw new ShapecodeError("TOO_LARGE", `macKayNealLink: algorithm "${algorithm}" takes ${need}, got ${code.k}`);
  }
  return exhaustiveDecoder(code, () =>
    algorithm === "mismatched" ? indices(1 << code.k) : matchedMessages(matcher, mask),
  );
}

function addToEachBlock(bits: Uint8Array, mask: Uint8Array): Uint8Array {
  for (let start = 0; start < bits.length; start += mask.length) {
    for (let i = 0; i < mask.length; i++) bits[start + i] ^= mask[i];
  }
  return bits;
}

/**
 * BPSK at any rate up to (columns - rows) / rows of `base`, with one code, one decoder and one frame length. A frame is
 * valid if every check holds and its punctured bits are a word of the matcher.
 * @throws ShapecodeError if `weight` is not below the number of punctured bits, or as `macKayNealCode` does.
 * @example macKayNealLink({ base: macKayNealBases["1/2"], lifting: 300, weight: 88, seed: 1 }); // n = 1200, k = 356
 */
export function macKayNealLink(options: MacKayNealLinkOptions): MacKayNealLink {
  const parsed = parseOptions("macKayNealLink", macKayNealLinkOptions, options);
  const { weight, scramble } = parsed;
  const code = motherCode("macKayNealLink", parsed);
  const [h, n] = [code.k, code.n - code.k];
  requireWeight("macKayNealLink", h, weight);
  const matcher = matcherOf(h, weight, parsed.backend);
  const { k } = matcher;
  const backend = chooseBackend(askDemap.binary, parsed.backend);

  const mask = new Uint8Array(h);
  if (scramble) new Random(parsed.seed, SCRAMBLER_STREAM).fillBits(mask);
  const scrambled = (bits: Uint8Array): Uint8Array => (scramble ? addToEachBlock(bits, mask) : bits);
  const prior = priorLlr(h, weight);
  const priors = Float32Array.from(mask, (bit) => (bit ? -prior : prior));
  const decode = decoderOf(parsed, code, matcher, mask);
  const sent = new Places(indices(code.n).subarray(h), code.n);
  const layout = consecutiveLabels(2, n);
  const demapping = demapTable(layout, [1], true);
  const noise = lazy(() => noiseTable([1], 1 - k / n));

  function motherLlrs(frames: number, samples: Float32Array, snrDb: number | undefined): Float32Array {
    const [sigmas, channel, llrs] = [1, n, code.n].map((size) => new Float32Array(frames * size));
    if (snrDb === undefined) estimateNoise[backend](frames, sigmas, samples, noise(), n);
    else sigmas.fill(sigmaFor(1, snrDb));
    askDemap[backend](frames, channel, samples, sigmas, demapping, n);
    for (let frame = 0; frame < frames; frame++) llrs.set(priors, frame * code.n);
    return sent.scatter(channel, llrs);
  }

  return Object.freeze<MacKayNealLink>({
    spec: makeSpec("macKayNealLink", { ...parsed, backend: undefined }),
    n,
    k,
    meanEnergy: 1,
    code,
    matcher,
    weight,
    backend,

    transmit: transmitter({ n, k }, (frames, samples, bits) => {
      const words = code.encode(scrambled(matcher.encode(bits)));
      askModulate[backend](frames, samples, sent.gather(words), layout, n);
    }),

    receive: receiver({ n, k }, (frames, bits, samples, snrDb) => {
      const decoded = decode(motherLlrs(frames, samples, snrDb));
      const { valid } = matcher.decode(scrambled(decoded.bits), { out: bits });
      return { valid: valid.map((flag, i) => flag & decoded.valid[i]), iterations: decoded.iterations };
    }),
  });
}
