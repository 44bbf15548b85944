import { real } from "../../core/options.js";

/** The limits keep scaled samples well inside float32. */
export const gainOption = real(1e-20, 1e20);

/** A new array, unless there is nothing to do. */
export function scaled(samples: Float32Array, factor: number): Float32Array {
  if (factor === 1) return samples;
  const result = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) result[i] = samples[i] * factor;
  return result;
}
