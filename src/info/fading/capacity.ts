// Rates over Rayleigh fading that have a closed form. They are in bits a complex symbol, at a linear SNR.
import * as v from "valibot";
import { fromDecibels, exp, log } from "../../core/math/portable.js";
import { decibels, parseOptions } from "../../core/options.js";

const EULER_GAMMA = 0.5772156649015329;

const schema = v.strictObject({ snrDb: decibels() });

/** e^x E1(x), by the series of E1 up to 1 and its continued fraction above. */
function scaledExponentialIntegral(x: number): number {
  if (x > 1) {
    let fraction = x;
    for (let k = 120; k > 0; k--) fraction = x + k / (1 + k / fraction);
    return 1 / fraction;
  }
  let series = 0;
  for (let k = 20; k > 0; k--) series = (x / k) * (1 / k - series);
  return exp(x) * (series - EULER_GAMMA - log(x));
}

export function knownGainCapacity(snr: number): number {
  return Math.LOG2E * scaledExponentialIntegral(1 / snr);
}

/**
 * The rate of Gaussian data after one pilot, when the error of the estimate counts as noise. That leaves the SNR
 * gP gD / (1 + gP + gD), whose peak along Pikus, eq. 4.21 has a closed form.
 */
export function pilotRate(blockLength: number, snr: number): number {
  const [energy, data] = [blockLength * snr, blockLength - 1];
  const root = Math.sqrt(energy + data) + Math.sqrt(data * (energy + 1));
  return (data / blockLength) * knownGainCapacity((energy / root) * (energy / root));
}

/**
 * The capacity of Rayleigh fading for a receiver that knows the gain, in bits a complex symbol (Pikus, eq. 4.15).
 * It bounds every `blockFadingRate`.
 * @throws ShapecodeError if `snrDb` is not a number from -200 to 200.
 * @example rayleighCapacity({ snrDb: 10 }); // 2.9065
 */
export function rayleighCapacity(options: { snrDb: number }): number {
  return knownGainCapacity(fromDecibels(parseOptions("rayleighCapacity", schema, options).snrDb));
}
