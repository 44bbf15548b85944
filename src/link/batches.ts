// Errors are counted in batches. Each has random streams of its own, named by the seed and its number, so a batch gives
// the same counts wherever and whenever it runs.
import { blocksOf, sum } from "../core/arrays.js";
import { hammingDistance } from "../core/bits.js";
import type { Decoded } from "../core/kinds.js";
import { Random } from "../core/random.js";

export const BATCH_FRAMES = 32;

/** The last part of a stream's key. */
export const [DATA_STREAM, NOISE_STREAM, INTERFERENCE_STREAM] = [0, 1, 2];

export type BatchKey = readonly [seed: number, batch: number];

/** Takes frames through an encoder, the noise that `key` names and a decoder. */
export type Send = (bits: Uint8Array, key: BatchKey) => Decoded & { iterations?: Int32Array };

export const tallyFields = [
  "frames",
  "frameErrors",
  "undetectedErrors",
  "bitErrors",
  // Summed over the frames: it tells how bursty the bit errors are.
  "squaredBitErrors",
  "iterations",
] as const;

/** Counts that add up over batches. */
export type Tally = Record<(typeof tallyFields)[number], number>;

export function emptyTally(): Tally {
  return { frames: 0, frameErrors: 0, undetectedErrors: 0, bitErrors: 0, squaredBitErrors: 0, iterations: 0 };
}

export function addTally(total: Tally, part: Tally): Tally {
  for (const field of tallyFields) total[field] += part[field];
  return total;
}

/** Sends one batch of a run that has `maxFrames` frames of k bits. */
export function countBatch(send: Send, k: number, key: BatchKey, maxFrames: number): Tally {
  const frames = Math.min(BATCH_FRAMES, maxFrames - key[1] * BATCH_FRAMES);
  const sent = new Random(...key, DATA_STREAM).fillBits(new Uint8Array(frames * k));
  const { bits, valid, iterations = [] } = send(sent, key);
  const tally = { ...emptyTally(), frames, iterations: sum(iterations) };
  for (let frame = 0; frame < frames; frame++) {
    const wrong = hammingDistance(blocksOf(sent, k, frame), blocksOf(bits, k, frame));
    if (wrong === 0) continue;
    tally.frameErrors++;
    tally.undetectedErrors += valid[frame];
    tally.bitErrors += wrong;
    tally.squaredBitErrors += wrong * wrong;
  }
  return tally;
}

export interface ErrorRates {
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

export function ratesOf(
  { frames, frameErrors, undetectedErrors, bitErrors, iterations }: Tally,
  k: number,
): ErrorRates {
  const divisor = Math.max(1, frames);
  return {
    frames,
    frameErrors,
    undetectedErrors,
    bitErrors,
    bits: frames * k,
    frameErrorRate: frameErrors / divisor,
    bitErrorRate: bitErrors / (divisor * k),
    meanIterations: iterations / divisor,
  };
}
