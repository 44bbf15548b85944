// A segment is the offset and the scale of a run of samples, then the quantizer's payload for what is left of them.
import { viewOf } from "../../core/bits.js";
import { crc32 } from "../../core/crc32.js";
import { ShapecodeError } from "../../core/errors.js";
import type { Quantizer } from "../../core/kinds.js";
import { Random } from "../../core/random.js";
import type { PeriodicQuantizer } from "../periodic.js";
import type { PermutationQuantizer } from "../permutation/quantizer.js";
import type { OnProgress } from "../progress.js";
import { malformed, type PayloadCoder } from "./payload.js";
import { periodicPayload } from "./periodic-payload.js";
import { permutationPayload } from "./permutation-payload.js";

export interface WrittenSegment {
  parts: Uint8Array[];
  mean: number;
  /** The sum of the squared distances of the samples from their mean. */
  spread: number;
  /** The same from what `read` will give. */
  error: number;
}

export const MAX_FLOAT32 = 3.4028234663852886e38;
const SIDE_BYTES = 16;
const PROBE_SAMPLES = 4096;

const isPeriodic = (quantizer: Quantizer): quantizer is PeriodicQuantizer => "reconstruct" in quantizer;
const isPermutation = (quantizer: Quantizer): quantizer is PermutationQuantizer =>
  "indexing" in quantizer && "distortion" in quantizer;

function payloadCoder(quantizer: Quantizer, step: number | undefined): PayloadCoder {
  if (isPeriodic(quantizer)) return periodicPayload(quantizer, step ?? (quantizer.spec.step as number | undefined));
  if (!isPermutation(quantizer)) {
    const need = "a permutationQuantizer, or a periodic one such as trellisQuantizer or ldgmQuantizer";
    throw new ShapecodeError("MISMATCH", `real signals need ${need}, got ${quantizer.spec.type}`);
  }
  if (step === undefined) return permutationPayload(quantizer);
  throw new ShapecodeError("MISMATCH", "step is for periodic quantizers; a permutationQuantizer fits its own levels");
}

function squaredDistance(samples: Float32Array, other: (i: number) => number): number {
  let total = 0;
  for (let i = 0; i < samples.length; i++) total += (samples[i] - other(i)) * (samples[i] - other(i));
  return total;
}

function restore(points: Float64Array, offset: number, scale: number): Float32Array {
  const samples = new Float32Array(points.length);
  for (let i = 0; i < points.length; i++) {
    samples[i] = Math.max(-MAX_FLOAT32, Math.min(MAX_FLOAT32, offset + scale * points[i]));
  }
  return samples;
}

export class SegmentCoder {
  readonly #quantizer: Quantizer;
  readonly #payload: PayloadCoder;

  constructor(quantizer: Quantizer, step?: number) {
    this.#quantizer = quantizer;
    this.#payload = payloadCoder(quantizer, step);
  }

  /** Of what the quantizer makes of fixed bits, and not of its spec, to which a later release may add options. */
  fingerprint(): number {
    const { n, k } = this.#quantizer;
    const points = this.#payload.pointsOf(new Random(n, k).fillBits(new Uint8Array(Math.ceil(PROBE_SAMPLES / n) * k)));
    return crc32(new Uint8Array(Float32Array.from(points).buffer));
  }

  /** @param position - That of `samples[0]` in the signal. */
  write(samples: Float32Array, position: number, onProgress: OnProgress): WrittenSegment {
    let mean = 0;
    for (let i = 0; i < samples.length; i++) mean += samples[i];
    mean /= samples.length;
    const spread = squaredDistance(samples, () => mean);
    const scale = spread && this.#payload.scaleFor(Math.sqrt(spread / samples.length));
    const side = new Uint8Array(SIDE_BYTES);
    viewOf(side).setFloat64(0, mean);
    viewOf(side).setFloat64(8, scale);
    if (scale === 0) return { parts: [side], mean, spread, error: 0 };

    const { reach } = this.#payload;
    const scaled = new Float64Array(samples.length);
    for (let i = 0; i < samples.length; i++) {
      scaled[i] = (samples[i] - mean) / scale;
      if (Math.abs(scaled[i]) < reach) continue;
      const need = `within ${(reach * scale).toPrecision(3)} of the mean near it, ${mean.toPrecision(3)}`;
      const message = `samples[${position + i}] must be ${need}, got ${samples[i]}; raise step`;
      throw new ShapecodeError("OUT_OF_RANGE", message);
    }
    const { parts, points } = this.#payload.write(scaled, onProgress);
    const restored = restore(points, mean, scale);
    return { parts: [side, ...parts], mean, spread, error: squaredDistance(samples, (i) => restored[i]) };
  }

  read(body: Uint8Array, count: number): Float32Array {
    if (body.length < SIDE_BYTES) throw malformed();
    const [offset, scale] = [0, 8].map((at) => viewOf(body).getFloat64(at));
    if (!Number.isFinite(offset + scale)) throw malformed();
    const points = scale === 0 ? new Float64Array(count) : this.#payload.read(body.subarray(SIDE_BYTES), count);
    return restore(points, offset, scale);
  }
}
