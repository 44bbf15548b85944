import * as v from "valibot";
import { indices } from "../../core/arrays.js";
import { makeSpec } from "../../core/kinds.js";
import { lazy } from "../../core/lazy.js";
import { integer, parseOptions, type Schema } from "../../core/options.js";
import { Places } from "../../core/places.js";
import { type LdpcCode, ldpcCodeOption } from "../../ldpc/codes/code.js";
import { type DecoderChoices, decoderChoices, ldpcDecoder } from "../../ldpc/decoding/decoder.js";
import { sigmaFor } from "../../modem/awgn.js";
import { askModulate, fromGrayBits, type LabelLayout, toGrayBits } from "../../modem/labels.js";
import { estimateNoise, noiseTable } from "../../modem/noise-estimate.js";
import { type SphericalCode, sphericalCodeOption, structureOf } from "../../permutation/spherical/code.js";
import { demapOf, methodOption, type SphericalMethod } from "../../permutation/spherical/demapping/demapper.js";
import { type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import { type CodedLink, decoderSpec } from "../coded-link.js";
import { receiver, transmitter } from "../slices.js";
import { type FrameLayout, frameLayout } from "./layout.js";

export interface SphericalLinkOptions extends BackendOption {
  code: LdpcCode;
  /** A `permutationModulation` or `shellCode` of Variant I, over 2, 4, 8, 16 or 32 of the amplitudes 1, 3, 5, ... */
  shaper: SphericalCode;
  demapper: SphericalMethod;
  /** The shaper's blocks in a frame. Default: as many as the code has room for. */
  blocks?: number;
  /** Options for `ldpcDecoder`. */
  decoder?: DecoderChoices;
}

export interface SphericalLink extends CodedLink {
  readonly shaper: SphericalCode;
  readonly blocks: number;
}

export const sphericalLinkOptions = v.strictObject({
  code: ldpcCodeOption(),
  shaper: sphericalCodeOption(),
  demapper: methodOption,
  blocks: v.optional(integer(1)),
  decoder: v.optional(decoderChoices),
  backend: backendOption,
});

const layouts = new WeakMap<object, FrameLayout>();

export function layoutOf(link: SphericalLink): FrameLayout {
  return layouts.get(link) as FrameLayout;
}

export function sphericalLinkOption(): Schema<SphericalLink> {
  return v.custom<SphericalLink>((value) => layouts.has(value as object), "a sphericalLink");
}

/** LLRs in the order of the code's words, from those in the order of the labels. */
function inWordOrder(labelLlrs: Float32Array, { positions }: LabelLayout): Float32Array {
  const llrs = new Float32Array(labelLlrs.length);
  for (let first = 0; first < llrs.length; first += positions.length) {
    for (let i = 0; i < positions.length; i++) llrs[first + positions[i]] = labelLlrs[first + i];
  }
  return llrs;
}

/**
 * Probabilistic amplitude shaping with short blocks of one energy, and a demapper that knows them (Rafie Borujeny et
 * al., Fig. 1). A frame's data is the input of its blocks, then the signs that the parity leaves free. Message bits
 * that are left over are fixed at 0 and not sent.
 * @throws ShapecodeError if the shaper is not of Variant I on ASK, or the labels or the parity do not fit.
 * @example sphericalLink({ code: standardCode("wifi-1944-5/6"), shaper, demapper: "orbit" });
 */
export function sphericalLink(options: SphericalLinkOptions): SphericalLink {
  const parsed = parseOptions("sphericalLink", sphericalLinkOptions, options);
  const { shaper, demapper } = parsed;
  const layout = frameLayout(parsed.code, shaper, parsed.blocks);
  const { blocks, code, labels } = layout;
  const [n, k, grayWidth] = [blocks * shaper.n, layout.carriers.length, labels.labelBits - 1];
  const backend = chooseBackend(askModulate.binary, parsed.backend);
  const demap = demapOf("sphericalLink", { ...structureOf(shaper), backend }, demapper);
  const decoder = ldpcDecoder({ ...parsed.decoder, code, backend: parsed.decoder?.backend ?? parsed.backend });
  const meanEnergy = shaper.energy / shaper.n;
  const noise = lazy(() => noiseTable(shaper.pmf, (code.n - code.k) / n));
  const [gray, spare] = [new Places(layout.grayBits, code.k), new Places(layout.spareBits, code.k)];
  const shaped = new Places(indices(blocks * shaper.k), k);
  const unshaped = new Places(indices(k).subarray(shaped.length), k);

  const link = Object.freeze<SphericalLink>({
    spec: makeSpec("sphericalLink", {
      code: parsed.code.spec,
      shaper: shaper.spec,
      demapper,
      blocks: parsed.blocks,
      decoder: decoderSpec(parsed),
    }),
    n,
    k,
    meanEnergy,
    code: parsed.code,
    ask: 2 * shaper.q,
    shaper,
    blocks,
    backend,

    transmit: transmitter({ n, k }, (frames, samples, bits) => {
      const [grayBits, messages] = [new Uint8Array(frames * gray.length), new Uint8Array(frames * code.k)];
      toGrayBits[backend](frames * n, grayBits, shaper.encode(shaped.gather(bits)), grayWidth);
      spare.scatter(unshaped.gather(bits), gray.scatter(grayBits, messages));
      askModulate[backend](frames, samples, code.encode(messages), labels, n);
    }),

    receive: receiver({ n, k }, (frames, bits, samples, snrDb) => {
      const [sigmas, llrs] = [new Float32Array(frames), new Float32Array(frames * code.n)];
      if (snrDb === undefined) estimateNoise[backend](frames, sigmas, samples, noise(), n);
      else sigmas.fill(sigmaFor(meanEnergy, snrDb));
      const blockSigmas = new Float32Array(frames * blocks).map((_, block) => sigmas[Math.floor(block / blocks)]);
      demap(llrs, samples, blockSigmas);
      const decoded = decoder.decode(inWordOrder(llrs, labels));

      const amplitudes = new Uint8Array(frames * n);
      fromGrayBits[backend](frames * n, amplitudes, gray.gather(decoded.bits), grayWidth);
      const indexes = shaper.decode(amplitudes);
      unshaped.scatter(spare.gather(decoded.bits), shaped.scatter(indexes.bits, bits));
      indexes.valid.forEach((flag, block) => (decoded.valid[Math.floor(block / blocks)] &= flag));
      return decoded;
    }),
  });
  layouts.set(link, layout);
  return link;
}
