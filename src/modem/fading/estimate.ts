// From received blocks, each led by its pilot, to what the demapper takes.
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
  const observations = new Float32Array(OBSERVATION * frames * places.length);
  const length = samples.length / frames / 2;
  for (let first = 0, at = 0; first < frames * length; first += length) {
    for (let i = 0; i < places.length; i++) {
      const place = first + places[i];
      const block = (place / blockLength) | 0;
      observations[at++] = samples[2 * place];
      observations[at++] = samples[2 * place + 1];
      observations[at++] = gains[2 * block];
      observations[at++] = gains[2 * block + 1];
    }
  }
  return observations;
}
