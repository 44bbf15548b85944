// Multilevel polar coding under a shaped top bit (Corlay and Gresset, Sec. IV-B).
// A frame's data is the message of each level, from the least significant up, and then the data of the top level.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { type Link, makeSpec } from "../../core/kinds.js";
import { exp } from "../../core/math/portable.js";
import { decibels, integer, parseOptions } from "../../core/options.js";
import { polarLength } from "../../fec/polar/code.js";
import { polarEncode } from "../../fec/polar/encode.js";
import { successiveCancellation } from "../../fec/polar/successive-cancellation.js";
import { labelBitsOf } from "../../info/bit-channels.js";
import {
  requireSources,
  signBitEntries,
  type SignBitOptions,
  signedEnergyOf,
  stepPmf,
} from "../../info/sign-bit/steps.js";
import { sigmaFor } from "../../modem/awgn.js";
import { decideTopLevel, demapLevel, precisionOf, pointTable } from "../../modem/multistage.js";
import { MAX_BLOCK_LENGTH, runsOf, shapedLevel } from "../../shaping/sign-bit/top-level.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { receiver, transmitter } from "../slices.js";
import { addLevel, codedLevels, plainLevel } from "./levels.js";

export interface SignBitLinkOptions extends SignBitOptions, BackendOption {
  /** Samples in a frame: a power of two, from 4 to 65536. */
  n: number;
  /** All data bits of a frame, those of the top level included. */
  k: number;
  /** The E[X^2] / sigma^2, in dB, for which the codes are chosen. Take the one at which they should begin to work. */
  designSnrDb: number;
}

export interface SignBitLink extends Link, OnBackend {
  readonly ask: number;
  /** The data bits of each level, from the least significant to the top one. They sum to k. */
  readonly levelBits: readonly number[];
}

export const signBitLinkOptions = v.strictObject({
  ...signBitEntries,
  n: polarLength(4, MAX_BLOCK_LENGTH),
  k: integer(1),
  designSnrDb: decibels(),
  backend: backendOption,
});

/**
 * The most noise in which any code could tell its words apart, if they are as dense as these (Poltyrev's limit): the
 * points of one word repeat every `ask`, and each coded bit halves the room that it has.
 */
function noiseLimit(ask: number, codedBitsPerSample: number): number {
  return (ask * exp(-Math.LN2 * codedBitsPerSample)) / Math.sqrt(2 * Math.PI * Math.E);
}

/**
 * The decoder ignores the scale of its LLRs, so a guess at the noise need only hold where the link begins to work, about
 * 1.4 dB from its limit. The cap keeps the priors from outweighing a clean sample.
 */
function blindSigma(maxSigma: number, level: number): number {
  return Math.min(0.85 * maxSigma, 0.4 * (1 << level));
}

/** Where the samples that are not finite are, given how many each frame has. */
function erasedSamples(samples: Float32Array, counts: Int32Array, n: number): number[] {
  const erased: number[] = [];
  counts.forEach((count, frame) => {
    if (count === 0) return;
    for (let at = frame * n; at < (frame + 1) * n; at++) if (!Number.isFinite(samples[at])) erased.push(at);
  });
  return erased;
}

/**
 * ASK with natural labels, a polar code on each level but the top one, and sign-bit shaping on that; with no
 * `probabilities`, the same link unshaped. There is no checksum. A frame is valid if no bit had to be guessed, the shaper
 * could have sent it, and the samples are no further from it than the most noise that a code of this rate can bear.
 * @throws ShapecodeError if the number of `probabilities` does not divide ask / 4 and `n`, or the levels cannot carry `k`.
 * @example signBitLink({ ask: 32, n: 1024, probabilities: [0.04, 0.24], k: 3072, designSnrDb: 20 });
 */
export function signBitLink(options: SignBitLinkOptions): SignBitLink {
  const { backend: choice, ...given } = parseOptions("signBitLink", signBitLinkOptions, options);
  const { ask, n, probabilities, k, designSnrDb } = given;
  requireSources("signBitLink", ask, probabilities.length, n);
  const backend = chooseBackend(demapLevel.binary, choice);
  const top = probabilities.length > 0 ? shapedLevel(ask, n, probabilities, backend) : plainLevel(ask, n);
  const most = top.k + (labelBitsOf(ask) - 1) * n;
  if (k < top.k || k > most) {
    const need = `from ${top.k}, which the top level carries, to ${most}, which leaves no parity`;
    throw new ShapecodeError("OUT_OF_RANGE", `signBitLink: k must be ${need}, got ${k}`);
  }

  const target = stepPmf(ask, probabilities);
  const levels = codedLevels(target, n, k - top.k, sigmaFor(signedEnergyOf(target), designSnrDb));
  const levelBits = Object.freeze([...levels.map(({ tree }) => tree.k), top.k]);
  const runs = runsOf(levelBits);
  const topRun = runs[levels.length];
  const pmf = top.pmf();
  const meanEnergy = signedEnergyOf(pmf);
  const points = pointTable(pmf, n);
  const maxSigma = noiseLimit(ask, (k - top.k) / n);

  return Object.freeze<SignBitLink>({
    spec: makeSpec("signBitLink", given),
    n,
    k,
    meanEnergy,
    ask,
    levelBits,
    backend,

    transmit: transmitter({ n, k }, (frames, samples, bits) => {
      const [residues, words, symbols] = [0, 1, 2].map(() => new Uint8Array(frames * n));
      for (const { tree, table } of levels) {
        polarEncode[backend](frames, words, runs[table.level].gather(bits), tree);
        addLevel(residues, words, table);
      }
      top.encode(frames, symbols, residues, topRun.gather(bits));
      for (let i = 0; i < samples.length; i++) samples[i] = 2 * symbols[i] - ask + 1;
    }),

    receive: receiver({ n, k }, (frames, bits, samples, snrDb) => {
      const precisionAt = (level: number): number =>
        precisionOf(snrDb === undefined ? blindSigma(maxSigma, level) : sigmaFor(meanEnergy, snrDb));
      const [residues, words, symbols] = [0, 1, 2].map(() => new Uint8Array(frames * n));
      const [valid, isDecided] = [new Uint8Array(frames).fill(1), new Uint8Array(frames)];
      const llrs = new Float32Array(frames * n);
      for (const { tree, table } of levels) {
        const message = new Uint8Array(frames * tree.k);
        if (tree.k > 0) demapLevel[backend](frames, llrs, samples, residues, points, table, precisionAt(table.level));
        successiveCancellation[backend](frames, message, words, isDecided, llrs, tree);
        runs[table.level].scatter(message, bits);
        addLevel(residues, words, table);
        for (let frame = 0; frame < frames; frame++) valid[frame] &= isDecided[frame];
      }
      const [erasures, distances] = [new Int32Array(frames), new Float32Array(frames)];
      decideTopLevel[backend](
        frames,
        symbols,
        erasures,
        distances,
        samples,
        residues,
        points,
        precisionAt(levels.length),
      );
      topRun.scatter(top.decode(frames, valid, symbols, erasedSamples(samples, erasures, n)), bits);
      for (let frame = 0; frame < frames; frame++) {
        if (distances[frame] > (n - erasures[frame]) * maxSigma * maxSigma) valid[frame] = 0;
      }
      return { valid, iterations: new Int32Array(frames).fill(1) };
    }),
  });
}
