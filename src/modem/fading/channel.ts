import * as v from "valibot";
import { asFloats, countBlocks, type Numbers, resultArray, type Reuse } from "../../core/arrays.js";
import { outOf } from "../../core/calls.js";
import { integer, parseOptions, seed } from "../../core/options.js";
import { type Backend, type BackendOption, backendOption, chooseBackend } from "../../wasm/backend.js";
import { sigmaOption } from "../ask.js";
import { type Channel, gaussianChannel } from "../awgn.js";
import { addNoise } from "../noise.js";

export interface BlockFadingChannelOptions extends BackendOption {
  /** T, the complex symbols that share a gain. */
  blockLength: number;
  /** The standard deviation of the noise on each real sample. Default: sqrt(1/2), for complex noise of variance 1. */
  sigma?: number;
  seed: number;
}

export interface Faded {
  samples: Float32Array;
  /** The gain, as re and im, of each block that the samples reach into. */
  gains: Float32Array;
}

/** Its samples are complex symbols, as re and im in turn. */
export interface FadingChannel extends Channel {
  /** `transmit`, telling the gains too. */
  fade(samples: Numbers, options?: Reuse<Float32Array>): Faded;
}

const schema = v.strictObject({
  blockLength: integer(1, 2 ** 30),
  sigma: v.optional(sigmaOption, Math.SQRT1_2),
  seed: seed(),
  backend: backendOption,
});

const GAIN_STREAM = 1;

/** The channel whose gains and noise are named by `key`, a list of safe integers. */
export function rayleighChannel(
  blockLength: number,
  sigma: number,
  key: readonly number[],
  backend: Backend,
): FadingChannel {
  const noise = gaussianChannel(sigma, key, backend);
  const gainSource = gaussianChannel(Math.SQRT1_2, [...key, GAIN_STREAM], backend);
  // The symbols of the last block that have passed, if it is not over, and its gain.
  let used = 0;
  let lastGain = new Float32Array(0);

  function fade(owner: string, input: Numbers, options: unknown): Faded {
    const samples = asFloats("samples", input);
    const count = countBlocks("samples", samples, 2);
    const out = resultArray(Float32Array, samples.length, outOf(owner, options), samples);
    if (count === 0) return { samples: out, gains: new Float32Array(0) };
    const gains = new Float32Array(2 * Math.ceil((used + count) / blockLength));
    gains.set(lastGain);
    gains.set(gainSource.transmit(gains.subarray(lastGain.length)), lastGain.length);

    const faded = new Float32Array(samples.length);
    for (let block = 0, i = 0; i < samples.length; block++) {
      const re = gains[2 * block];
      const im = gains[2 * block + 1];
      for (const end = 2 * Math.min(count, (block + 1) * blockLength - used); i < end; i += 2) {
        faded[i] = re * samples[i] - im * samples[i + 1];
        faded[i + 1] = re * samples[i + 1] + im * samples[i];
      }
    }
    used = (used + count) % blockLength;
    lastGain = gains.slice(used > 0 ? -2 : gains.length);
    return { samples: noise.transmit(faded, { out }), gains };
  }

  return Object.freeze<FadingChannel>({
    backend,
    fade: (samples, options) => fade("fade", samples, options),
    transmit: (samples, options) => fade("transmit", samples, options).samples,
  });
}

/**
 * Seeded Rayleigh block fading (Pikus, eq. 4.1), the same on every engine and backend: each block of complex symbols
 * is multiplied by its own Gaussian gain of variance 1, and noise is added. Blocks run on from call to call.
 * @throws ShapecodeError from a call whose samples are not whole pairs.
 * @example const { samples, gains } = blockFadingChannel({ blockLength: 2, seed: 1 }).fade([2, 0, 1, -1]);
 */
export function blockFadingChannel(options: BlockFadingChannelOptions): FadingChannel {
  const { blockLength, sigma, seed, backend } = parseOptions("blockFadingChannel", schema, options);
  return rayleighChannel(blockLength, sigma, [seed], chooseBackend(addNoise.binary, backend));
}
