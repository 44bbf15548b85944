import { exp, toDecibels } from "../core/math/portable.js";

/** The least SNR in dB at which Gaussian noise lets `rate` bits through in each real sample. */
export function shannonLimitDb(rate: number): number {
  return toDecibels(exp(2 * rate * Math.LN2) - 1);
}
