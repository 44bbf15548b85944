import * as v from "valibot";
import { blocksOf, sum } from "../core/arrays.js";
import { hammingDistance } from "../core/bits.js";
import { codecOption, type Link } from "../core/kinds.js";
import { decibels, flag, integer, parseOptions, requireOneOf, seed } from "../core/options.js";
import { toDecibels } from "../core/math/portable.js";
import { Random } from "../core/random.js";
import { gaussianChannel, sigmaFor } from "../modem/awgn.js";
import { addNoise } from "../modem/noise.js";
import { chooseBackend, type OnBackend } from "../wasm/backend.js";
import { isInterfered, transmitInterfered } from "./parity-shaping/interference.js";

export interface MeasureOptions {
  link: Link;
  /** E[X^2] / sigma^2 in dB. Give this or `ebN0Db`. */
  snrDb?: number;
  /** The energy of a data bit over the noise density, in dB. */
  ebN0Db?: number;
  /** How many frames to send. */
  frames: number;
  /** Fixes the data, the noise and any interference, and so the counts. Default: 0. */
  seed?: number;
  /** Stop early, after the batch in which this many frames have gone wrong. */
  maxFrameErrors?: number;
  /** Do not tell the receiver the SNR. Default: false. */
  blind?: boolean;
}

export interface Measurement {
  snrDb: number;
  ebN0Db: number;
  frames: number;
  /** Frames with a wrong data bit. */
  frameErrors: number;
  /** Those of them that were marked valid. */
  undetectedErrors: number;
  /** Data bits sent. */
  bits: number;
  bitErrors: number;
  frameErrorRate: number;
  bitErrorRate: number;
  /** Decoder iterations for a frame. */
  meanIterations: number;
}

const schema = v.strictObject({
  link: codecOption("link"),
  snrDb: v.optional(decibels()),
  ebN0Db: v.optional(decibels()),
  frames: integer(1),
  seed: v.optional(seed(), 0),
  maxFrameErrors: v.optional(integer(1)),
  blind: v.optional(flag(), false),
});

/** Each batch has random streams of its own, named by the seed and its number, so batches can run anywhere. */
const BATCH_FRAMES = 32;
const [DATA_STREAM, NOISE_STREAM, INTERFERENCE_STREAM] = [0, 1, 2];

/**
 * Sends random frames through a link and Gaussian noise, and counts the errors. A link with an `interferenceDb` also
 * gets random interference of that power, of which only its sender is told.
 * @example measure({ link, snrDb: 13.5, frames: 2000, seed: 1 }).frameErrorRate;
 */
export function measure(options: MeasureOptions): Measurement {
  const { link, seed, blind, maxFrameErrors = Infinity, ...given } = parseOptions("measure", schema, options);
  requireOneOf("measure", { snrDb: given.snrDb, ebN0Db: given.ebN0Db });
  const { n, k } = link;
  const rateDb = toDecibels((2 * k) / n);
  const snrDb = given.snrDb ?? Number(given.ebN0Db) + rateDb;
  const sigma = sigmaFor(link.meanEnergy, snrDb);
  const backend = (link as Partial<OnBackend>).backend ?? chooseBackend(addNoise.binary);

  const room = Math.min(BATCH_FRAMES, given.frames);
  const [sentBuffer, noisyBuffer] = [new Uint8Array(room * k), new Float32Array(room * n)];
  const counts = { frames: 0, frameErrors: 0, undetectedErrors: 0, bitErrors: 0 };
  let iterations = 0;
  for (let batch = 0; counts.frames < given.frames && counts.frameErrors < maxFrameErrors; batch++) {
    const frames = Math.min(BATCH_FRAMES, given.frames - counts.frames);
    const sent = new Random(seed, batch, DATA_STREAM).fillBits(sentBuffer.subarray(0, frames * k));
    const channel = gaussianChannel(sigma, [seed, batch, NOISE_STREAM], backend);
    const samples = isInterfered(link)
      ? transmitInterfered(link, sent, new Random(seed, batch, INTERFERENCE_STREAM))
      : link.transmit(sent);
    const noisy = channel.transmit(samples, { out: noisyBuffer.subarray(0, frames * n) });
    const received = link.receive(noisy, blind ? {} : { snrDb });
    for (let frame = 0; frame < frames; frame++) {
      const wrong = hammingDistance(blocksOf(sent, k, frame), blocksOf(received.bits, k, frame));
      counts.bitErrors += wrong;
      counts.frameErrors += Number(wrong > 0);
      counts.undetectedErrors += wrong > 0 ? received.valid[frame] : 0;
    }
    counts.frames += frames;
    iterations += sum(received.iterations);
  }
  return {
    snrDb,
    ebN0Db: given.ebN0Db ?? snrDb - rateDb,
    ...counts,
    bits: counts.frames * k,
    frameErrorRate: counts.frameErrors / counts.frames,
    bitErrorRate: counts.bitErrors / (counts.frames * k),
    meanIterations: iterations / counts.frames,
  };
}
