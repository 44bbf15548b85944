// The `transmit` and `receive` of every link: checks, results, and long input cut into slices.
import * as v from "valibot";
import { asBits, asFloats, blocksOf, type Numbers } from "../core/arrays.js";
import { blockCall, outOf, outOption } from "../core/calls.js";
import type { Link, Received } from "../core/kinds.js";
import { decibels, parseOptions } from "../core/options.js";

type Sizes = Pick<Link, "n" | "k">;

export const receiveOptions = v.strictObject({ snrDb: v.optional(decibels()), out: outOption });

/** Cuts frames of n samples into slices that fill the kernels' lanes and stay in the cache. */
export function* slicesOf(frames: number, n: number): Generator<[from: number, to: number]> {
  const step = 16 * Math.ceil(2 ** 11 / n);
  for (let from = 0; from < frames; from += step) yield [from, Math.min(frames, from + step)];
}

export function inSlices(frames: number, n: number, run: (from: number, to: number) => void): void {
  for (const [from, to] of slicesOf(frames, n)) run(from, to);
}

/** @param send - Fills the samples of one slice. */
export function transmitter(
  { n, k }: Sizes,
  send: (frames: number, samples: Float32Array, bits: Uint8Array) => void,
): Link["transmit"] {
  return (input, options) => {
    const bits = asBits("bits", input);
    const [frames, samples] = blockCall("bits", bits, [k, n], Float32Array, outOf("transmit", options));
    inSlices(frames, n, (from, to) => send(to - from, blocksOf(samples, n, from, to), blocksOf(bits, k, from, to)));
    return samples;
  };
}

/** Fills the bits of one slice. */
type Recovery<Known extends unknown[]> = (
  frames: number,
  bits: Uint8Array,
  samples: Float32Array,
  ...known: Known
) => Omit<Received, "bits">;

/** `receive` once its options are read. */
export function receiveInSlices({ n, k }: Sizes, input: Numbers, out: unknown, recover: Recovery<[]>): Received {
  const samples = asFloats("samples", input);
  const [frames, bits] = blockCall("samples", samples, [n, k], Uint8Array, out);
  const [valid, iterations] = [new Uint8Array(frames), new Int32Array(frames)];
  inSlices(frames, n, (from, to) => {
    const slice = recover(to - from, blocksOf(bits, k, from, to), blocksOf(samples, n, from, to));
    valid.set(slice.valid, from);
    iterations.set(slice.iterations, from);
  });
  return { bits, valid, iterations };
}

const isSignal = (sample: number): boolean => sample !== 0 && Number.isFinite(sample);

export function receiver(sizes: Sizes, recover: Recovery<[snrDb: number | undefined]>): Link["receive"] {
  return (input, options = {}) => {
    const { snrDb, out } = parseOptions("receive", receiveOptions, options);
    return receiveInSlices(sizes, input, out, (frames, bits, samples) => {
      const slice = recover(frames, bits, samples, snrDb);
      // From priors alone, or from the smallest amplitude with erased signs, a decoder can make a word of silence.
      for (let frame = 0; frame < frames; frame++) {
        if (!blocksOf(samples, sizes.n, frame).some(isSignal)) slice.valid[frame] = 0;
      }
      return slice;
    });
  };
}
