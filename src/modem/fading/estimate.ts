// From received blocks, each led by its pilot, to what the demapper takes.
import { allocate } from "../../core/arrays.js";
import { OBSERVATION } from "./demap.js";

/** Given the received pilot y, the gain has the mean `weight` y and the variance `error`. */
export interface Estimator {
  readonly weight: number;
  readonly error: number;
}

/** Pikus, eq. 4.22, for a real `pilot` in complex noise of the variance `noise`. */
export function pilotEstimator(pilot: number, noise: number): Estimator {
  const total = pilot * pilot + noise;
  return { weight: pilot / total, error: noise / total };
}

/** The estimated gain of each block, as re and im. */
export function pilotGains(samples: Float32Array, blockLength: number, weight: number): Float32Array {
  const gains = new Float32Array(samples.length / blockLength);
  for (let i = 0; i < gains.length; i += 2) {
    gains[i] = weight * samples[i * blockLength];
    gains[i + 1] = weight * samples[i * blockLength + 1];
  }
  return gains;
}

/** Puts each data symbol beside the gain of its block. `places` are those symbols' in each of `frames` equal frames. */
export function observe(
  samples: Float32Array,
  gains: Float32Array,
  blockLength: number,
  places: Int32Array,
  frames: number,
): Float32Array {
  const observations = allocate(Float32Array, OBSERVATION * frames * places.length);
  const blocks = places.map((place) => place / blockLength);
  const [frameSamples, frameGains] = [samples.length / frames, gains.length / frames];
  for (let frame = 0, at = 0; frame < frames; frame++) {
    for (let i = 0; i < places.length; i++) {
      const sample = frame * frameSamples + 2 * places[i];
      const gain = frame * frameGains + 2 * blocks[i];
      observations[at++] = samples[sample];
      observations[at++] = samples[sample + 1];
      observations[at++] = gains[gain];
      observations[at++] = gains[gain + 1];
    }
  }
  return observations;
}
