import type { Numbers } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";

/**
 * Refuses NaN and the infinities, which have no nearest point.
 * @param offset - The position of `samples[0]` in a longer signal.
 */
export function requireFinite(name: string, samples: Numbers, offset = 0): void {
  for (let i = 0; i < samples.length; i++) {
    if (!Number.isFinite(samples[i])) {
      throw new ShapecodeError("INVALID_INPUT", `${name}[${offset + i}] must be a finite number, got ${samples[i]}`);
    }
  }
}
