import * as v from "valibot";
import { codecOption, type Link } from "../core/kinds.js";
import { decibels, flag, integer, parseOptions, requireOneOf, seed } from "../core/options.js";
import { toDecibels } from "../core/math/portable.js";
import { Random } from "../core/random.js";
import { gaussianChannel, sigmaFor } from "../modem/awgn.js";
import { addNoise } from "../modem/noise.js";
import { chooseBackend, type OnBackend } from "../wasm/backend.js";
import {
  addTally,
  countBatch,
  emptyTally,
  type ErrorRates,
  INTERFERENCE_STREAM,
  NOISE_STREAM,
  ratesOf,
  type Send,
} from "./batches.js";
import { isFaded, passFaded } from "./fading/fading-link.js";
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

export interface Ratios {
  snrDb: number;
  ebN0Db: number;
}

export interface Measurement extends Ratios, ErrorRates {}

/** The options that say how a link meets the noise. */
export const noiseOptions = v.strictObject({
  snrDb: v.optional(decibels()),
  ebN0Db: v.optional(decibels()),
  blind: v.optional(flag(), false),
});

const schema = v.strictObject({
  link: codecOption("link"),
  ...noiseOptions.entries,
  frames: integer(1),
  seed: v.optional(seed(), 0),
  maxFrameErrors: v.optional(integer(1)),
});

/** Both ratios, from the one that is given. */
export function ratiosOf(owner: string, { n, k }: Pick<Link, "n" | "k">, { snrDb, ebN0Db }: Partial<Ratios>): Ratios {
  requireOneOf(owner, { snrDb, ebN0Db });
  const rateDb = toDecibels((2 * k) / n);
  snrDb ??= Number(ebN0Db) + rateDb;
  return { snrDb, ebN0Db: ebN0Db ?? snrDb - rateDb };
}

/** The way through Gaussian noise, and through whatever else the link was made for. */
export function throughNoise(link: Link, snrDb: number, blind: boolean): Send {
  if (isFaded(link)) return (bits, key) => passFaded(link, bits, snrDb, [...key, NOISE_STREAM], blind);
  const sigma = sigmaFor(link.meanEnergy, snrDb);
  const backend = (link as Partial<OnBackend>).backend ?? chooseBackend(addNoise.binary);
  let [clean, noisy] = [new Float32Array(0), new Float32Array(0)];
  return (bits, key) => {
    const length = (bits.length / link.k) * link.n;
    if (noisy.length !== length) [clean, noisy] = [new Float32Array(length), new Float32Array(length)];
    const samples = isInterfered(link)
      ? transmitInterfered(link, bits, new Random(...key, INTERFERENCE_STREAM))
      : link.transmit(bits, { out: clean });
    gaussianChannel(sigma, [...key, NOISE_STREAM], backend).transmit(samples, { out: noisy });
    return link.receive(noisy, blind ? {} : { snrDb });
  };
}

/**
 * Sends random frames through a link and Gaussian noise, and counts the errors. A link with an `interferenceDb` also
 * gets random interference of that power, of which only its sender is told, and a `fadingLink` gets its fading.
 * @example measure({ link, snrDb: 13.5, frames: 2000, seed: 1 }).frameErrorRate;
 */
export function measure(options: MeasureOptions): Measurement {
  const { link, frames, seed, blind, maxFrameErrors = Infinity, ...given } = parseOptions("measure", schema, options);
  const ratios = ratiosOf("measure", link, given);
  const send = throughNoise(link, ratios.snrDb, blind);
  const total = emptyTally();
  for (let batch = 0; total.frames < frames && total.frameErrors < maxFrameErrors; batch++) {
    addTally(total, countBatch(send, link.k, [seed, batch], frames));
  }
  return { ...ratios, ...ratesOf(total, link.k) };
}
