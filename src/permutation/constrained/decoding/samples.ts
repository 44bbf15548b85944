// Received samples, made safe to decode.
import { countBlocks } from "../../../core/arrays.js";
import type { Samples } from "../../sorting/kernel.js";
import { asSamples } from "../../sorting/sorter.js";

export interface Screened {
  /** With 0 for each sample that was not finite. */
  samples: Samples;
  /** 0 for a block with such a sample, or whose samples are all equal and so favour no word. */
  usable: Uint8Array;
}

export function screen(input: unknown, n: number): Screened {
  const samples = asSamples("samples", input);
  const usable = new Uint8Array(countBlocks("samples", samples, n));
  let allFinite = true;
  for (let block = 0, first = 0; block < usable.length; block++, first += n) {
    let zeroOrNaN = 0;
    for (let i = first; i < first + n; i++) zeroOrNaN += samples[i] - samples[i];
    let equal = 1;
    while (equal < n && samples[first + equal] === samples[first]) equal++;
    usable[block] = Number(zeroOrNaN === 0 && (equal < n || n === 1));
    allFinite &&= zeroOrNaN === 0;
  }
  return { samples: allFinite ? samples : samples.map((sample) => (Number.isFinite(sample) ? sample : 0)), usable };
}

/** The largest magnitude among n finite values, or 1 if they are all 0. */
export function peakOf(values: Samples, first: number, n: number): number {
  let peak = 0;
  for (let i = first; i < first + n; i++) if (Math.abs(values[i]) > peak) peak = Math.abs(values[i]);
  return peak || 1;
}

/** Each block of n finite values with mean 0 and norm 1. No offset or gain changes which word is the most likely. */
export function standardize(values: Samples, n = values.length): Float64Array {
  const result = new Float64Array(values.length);
  for (let first = 0; first < values.length; first += n) {
    const peak = peakOf(values, first, n);
    let total = 0;
    for (let i = first; i < first + n; i++) total += result[i] = values[i] / peak;
    const mean = total / n;
    let energy = 0;
    for (let i = first; i < first + n; i++) energy += (result[i] - mean) * (result[i] - mean);
    const gain = 1 / (Math.sqrt(energy) || 1);
    for (let i = first; i < first + n; i++) result[i] = (result[i] - mean) * gain;
  }
  return result;
}
