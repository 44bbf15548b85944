// The levels 0 and 1, through a binary symmetric channel or Gaussian noise.
import { blocksOf } from "../../core/arrays.js";
import { log } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { entropy } from "../../info/pmf.js";
import { gaussianLlrs } from "../parity-shaping/binary-link.js";

/** What the receiver knows. With neither `crossover` nor `snrDb`, it judges each block by its samples. */
export interface Channel {
  readonly crossover?: number;
  readonly snrDb?: number;
  readonly meanEnergy: number;
}

/** The share of its check bits that the uncertainty of a block can take before a good code fails. */
const LOAD = 0.8;

/** The worst channel that a code is likely to survive. A decoder that is set for it also works on any better one. */
export function limitingCrossover(checkBits: number, samples: number): number {
  return bisect(0, 0.25, (p) => samples * entropy([p, 1 - p]) >= LOAD * checkBits, 1e-6);
}

/** Each sample counts as the nearer level, and as an erasure if there is none. */
function symmetricLlrs(samples: Float32Array, crossover: number): Float32Array {
  const llr = log(1 - crossover) - log(crossover);
  const choices = Float32Array.of(-llr, 0, llr);
  const llrs = new Float32Array(samples.length);
  for (let i = 0; i < llrs.length; i++) {
    const y = samples[i];
    if (Number.isFinite(y)) llrs[i] = choices[1 + Number(y < 0.5) - Number(y > 0.5)];
  }
  return llrs;
}

const isHard = (sample: number): boolean => sample === 0 || sample === 1 || !Number.isFinite(sample);

/**
 * The LLRs of blocks of n samples, without priors.
 * @param assumed - The crossover of a block of exact levels, which show nothing of their noise, if none is known.
 */
export function channelLlrs(samples: Float32Array, n: number, channel: Channel, assumed: number): Float32Array {
  const { crossover, snrDb, meanEnergy } = channel;
  const levels = { low: 0, interference: { amplitude: 0, agreement: 0.5 }, meanEnergy: () => meanEnergy } as const;
  if (crossover !== undefined) return symmetricLlrs(samples, crossover);
  if (snrDb !== undefined) return gaussianLlrs(levels, samples, n, snrDb);
  const llrs = new Float32Array(samples.length);
  for (let block = 0; block < samples.length / n; block++) {
    const own = blocksOf(samples, n, block);
    llrs.set(own.every(isHard) ? symmetricLlrs(own, assumed) : gaussianLlrs(levels, own, n), block * n);
  }
  return llrs;
}

/** Whether these LLRs could hold so many bits. One holds at most a bit, and at most its own size. */
export function mayHold(llrs: Float32Array, bits: number): boolean {
  let most = 0;
  for (let i = 0; i < llrs.length && most < bits; i++) most += Math.min(1, Math.abs(llrs[i]));
  return most >= bits;
}
