import * as v from "valibot";
import { blocksOf } from "../../core/arrays.js";
import { requireData } from "../../core/codebook.js";
import { type Link, makeSpec } from "../../core/kinds.js";
import { log } from "../../core/math/portable.js";
import { parseOptions } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { orderOption } from "../../fec/ordered-statistics/decoder.js";
import { isErased } from "../../lattice/voronoi/cosets.js";
import { type LatticeCode, latticeCodeOption, softDecoderOf } from "../../lattice/voronoi/lattice-code.js";
import { sigmaFor } from "../../modem/awgn.js";
import type { OnBackend } from "../../wasm/backend.js";
import { receiver, transmitter } from "../slices.js";

export interface LatticeLinkOptions {
  /** A `voronoiCode` or a `nestedLatticeCode`. */
  code: LatticeCode;
  /** For the levels that ordered statistics decode. Default: 2. */
  order?: number;
}

export interface LatticeLink extends Link, OnBackend {
  readonly code: LatticeCode;
}

export const latticeLinkOptions = v.strictObject({ code: latticeCodeOption(), order: orderOption });

/** The mean below at a noise of 0.42, past which the integers hardly show. */
const LEAST_CONTRAST = 0.03;

/** For integers in Gaussian noise, cos(2 pi y) has the mean exp(-2 pi^2 sigma^2). A cubic stands in for the cosine. */
function estimateSigma(samples: Float32Array): number {
  let [total, count] = [0, 0];
  for (const sample of samples) {
    if (isErased(sample)) continue;
    const error = Math.abs(sample - Math.floor(sample + 0.5));
    total += 1 + error * error * (32 * error - 24);
    count++;
  }
  return Math.sqrt(-log(Math.max(LEAST_CONTRAST, total / count || 0)) / 2) / Math.PI;
}

/**
 * A lattice code on the Gaussian channel. It sends the code's points less its translation, unscaled, and `snrDb`
 * refers to the code's `meanEnergy`. The bits are scrambled first, as zeros would otherwise be sent as silence.
 * @throws ShapecodeError if `code` is no lattice code or carries no data, or `order` is too high for a level.
 * @example latticeLink({ code: voronoiCode({ codes: [extendedBchCode({ n: 32, k: 16 })], shaping: "E8" }) }).k; // 48
 */
export function latticeLink(options: LatticeLinkOptions): LatticeLink {
  const { code, order } = parseOptions("latticeLink", latticeLinkOptions, options);
  const { n, k, backend } = code;
  const decode = softDecoderOf(code);
  const translation = Float64Array.from(code.translation);
  const scrambler = new Random(k).fillBits(new Uint8Array(requireData(k)));
  // With no frames, so that an order too high for a level is refused here and not at the first of them.
  decode(new Uint8Array(0), new Float32Array(0), new Float32Array(0), order);

  function scramble(bits: Uint8Array): Uint8Array {
    for (let from = 0; from < bits.length; from += k) for (let i = 0; i < k; i++) bits[from + i] ^= scrambler[i];
    return bits;
  }

  function translate(moved: Float32Array, values: Float32Array | Int32Array, sign: number): Float32Array {
    for (let from = 0; from < values.length; from += n) {
      for (let i = 0; i < n; i++) moved[from + i] = values[from + i] + sign * translation[i];
    }
    return moved;
  }

  return Object.freeze<LatticeLink>({
    spec: makeSpec("latticeLink", { code: code.spec, order }),
    n,
    k,
    code,
    backend,
    get meanEnergy() {
      return code.meanEnergy;
    },

    transmit: transmitter({ n, k }, (_, samples, bits) => {
      translate(samples, code.encode(scramble(new Uint8Array(bits))), -1);
    }),

    receive: receiver({ n, k }, (frames, bits, received, snrDb) => {
      const [samples, sigmas] = [translate(new Float32Array(received.length), received, 1), new Float32Array(frames)];
      if (snrDb === undefined)
        sigmas.forEach((_, frame) => (sigmas[frame] = estimateSigma(blocksOf(samples, n, frame))));
      else sigmas.fill(sigmaFor(code.meanEnergy, snrDb));
      const verdicts = decode(bits, samples, sigmas, order);
      scramble(bits);
      return verdicts;
    }),
  });
}
