// The bits of a periodic quantizer, then the whole periods of each sample, entropy-coded. Samples are in periods here.
import { packBits } from "../../core/bits.js";
import { exp } from "../../core/math/portable.js";
import type { PeriodicQuantizer } from "../periodic.js";
import { DecisionReader, DecisionWriter, IntegerModel, MAX_INTEGER } from "./integers.js";
import { filledTo, type PayloadCoder, splitBits } from "./payload.js";

/** The likely periods of a point depend on its place within one, so each eighth has a context, and both ends do. */
const PLACES = 8;
const SCALAR_CONTEXT = PLACES + 1;
/** A scalar cell this much narrower than the code's has about the same error, for a quarter of a bit more. */
const SCALAR_SHRINK = 0.85;

/** @param step - In the units of the signal. Without it, a period is one standard deviation of each segment. */
export function periodicPayload(quantizer: PeriodicQuantizer, step: number | undefined): PayloadCoder {
  const { n, k, q, period } = quantizer;
  const cell = SCALAR_SHRINK * exp((-Math.LN2 * k) / n);

  /** A last block is filled up only if that costs fewer bits than rounding its samples one by one. */
  function blocksFor(count: number): number {
    const rest = count % n;
    return Math.floor(count / n) + Number(rest * n > 4 * (n - rest) * k);
  }

  const pointsOf = (bits: Uint8Array): Float64Array =>
    quantizer.reconstruct(bits, new Int32Array((bits.length / k) * n)).map((point) => point / period);

  /** Codes the integer of each sample and gives its point. A reader's `samples` are zeros, which its model ignores. */
  function codePoints(model: IntegerModel, bits: Uint8Array, samples: Float64Array): Float64Array {
    const coded = pointsOf(bits);
    const points = new Float64Array(samples.length);
    for (let i = 0; i < points.length; i++) {
      if (i < coded.length) {
        const place = coded[i] - Math.floor(coded[i] + 0.5);
        const context = Math.floor(PLACES * (place + 0.5) + 0.5);
        points[i] = place + model.code(context, Math.floor(samples[i] - place + 0.5) | 0);
      } else {
        points[i] = cell * model.code(SCALAR_CONTEXT, Math.floor(samples[i] / cell + 0.5) | 0);
      }
    }
    return points;
  }

  return {
    scaleFor: (deviation) => (step === undefined ? deviation : q * step),
    reach: cell * MAX_INTEGER,
    pointsOf,
    write(samples, onProgress) {
      const filled = filledTo(samples, blocksFor(samples.length) * n);
      const bits = quantizer.encode(
        filled.map((sample) => sample * period),
        { onProgress },
      );
      const writer = new DecisionWriter();
      const points = codePoints(new IntegerModel(writer, SCALAR_CONTEXT + 1), bits, samples);
      return { parts: [packBits(bits), writer.finish()], points };
    },
    read(payload, count) {
      const [bits, rest] = splitBits(payload, blocksFor(count) * k);
      return codePoints(new IntegerModel(new DecisionReader(rest), SCALAR_CONTEXT + 1), bits, new Float64Array(count));
    },
  };
}
