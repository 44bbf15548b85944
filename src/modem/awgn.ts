import * as v from "valibot";
import { asFloats, type Numbers, resultArray, type Reuse } from "../core/arrays.js";
import { outOf } from "../core/calls.js";
import { parseOptions, seed } from "../core/options.js";
import { fromDecibels } from "../core/math/portable.js";
import { seedState } from "../core/random.js";
import { type Backend, type BackendOption, backendOption, chooseBackend, type OnBackend } from "../wasm/backend.js";
import { sigmaOption } from "./ask.js";
import { addNoise, GROUP, STATE_WORDS } from "./noise.js";

export interface AwgnChannelOptions extends BackendOption {
  /** The standard deviation of the noise on each real sample. */
  sigma: number;
  seed: number;
}

export interface Channel extends OnBackend {
  /** Gives the samples with noise. The noise runs on from call to call, however the samples are cut. */
  transmit(samples: Numbers, options?: Reuse<Float32Array>): Float32Array;
}

const schema = v.strictObject({ sigma: sigmaOption, seed: seed(), backend: backendOption });

/** The noise that gives `snrDb` on samples of that mean energy. */
export function sigmaFor(meanEnergy: number, snrDb: number): number {
  return Math.sqrt(meanEnergy / fromDecibels(snrDb));
}

/** The channel whose noise is named by `key`, a list of safe integers. */
export function gaussianChannel(sigma: number, key: readonly number[], backend: Backend): Channel {
  const state = seedState(STATE_WORDS, key);
  // The generators step a group at a time, and only once all of its samples have been used.
  let used = 0;

  function withinGroup(noisy: Float32Array, samples: Float32Array): void {
    if (samples.length === 0) return;
    const [before, after, next] = [new Float32Array(GROUP), new Float32Array(GROUP), state.slice()];
    before.set(samples, used);
    addNoise[backend](1, after, before, next, sigma);
    noisy.set(after.subarray(used, used + samples.length));
    used = (used + samples.length) % GROUP;
    if (used === 0) state.set(next);
  }

  return Object.freeze<Channel>({
    backend,
    transmit(input, options) {
      const samples = asFloats("samples", input);
      const noisy = resultArray(Float32Array, samples.length, outOf("transmit", options), samples);
      const from = Math.min(samples.length, (GROUP - used) % GROUP);
      const to = samples.length - ((samples.length - from) % GROUP);
      withinGroup(noisy, samples.subarray(0, from));
      addNoise[backend]((to - from) / GROUP, noisy.subarray(from, to), samples.subarray(from, to), state, sigma);
      withinGroup(noisy.subarray(to), samples.subarray(to));
      return noisy;
    },
  });
}

/**
 * Seeded white Gaussian noise, the same on every engine and backend. Its tails are right to beyond 6 sigma.
 * @example const noisy = awgnChannel({ sigma: 0.5, seed: 1 }).transmit(samples);
 */
export function awgnChannel(options: AwgnChannelOptions): Channel {
  const { sigma, seed, backend } = parseOptions("awgnChannel", schema, options);
  return gaussianChannel(sigma, [seed], chooseBackend(addNoise.binary, backend));
}
