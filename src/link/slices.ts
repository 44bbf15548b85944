// The `transmit` and `receive` of every link: checks, results, and long input cut into slices.
import * as v from "valibot";
import { asBits, asFloats, blocksOf } from "../core/arrays.js";
import { blockCall, outOf, outOption } from "../core/calls.js";
import type { Link, Received } from "../core/kinds.js";
import { decibels, parseOptions } from "../core/options.js";

type Sizes = Pick<Link, "n" | "k">;

const receiveOptions = v.strictObject({ snrDb: v.optional(decibels()), out: outOption });

/** Cuts frames of n samples into slices that fill the kernels' lanes and stay in the cache. */
export function inSlices(frames: number, n: number, run: (from: number, to: number) => void): void {
  const step = 16 * Math.ceil(2 ** 11 / n);
  for (let from = 0; from < frames; from += step) run(from, Math.min(frames, from + step));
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

const isSignal = (sample: number): boolean => sample !== 0 && Number.isFinite(sample);

/** @param recover - Fills the bits of one slice. */
export function receiver(
  { n, k }: Sizes,
  recover: (
    frames: number,
    bits: Uint8Array,
    samples: Float32Array,
    snrDb: number | undefined,
  ) => Omit<Received, "bits">,
): Link["receive"] {
  return (input, options = {}) => {
    const { snrDb, out } = parseOptions("receive", receiveOptions, options);
    const samples = asFloats("samples", input);
    const [frames, bits] = blockCall("samples", samples, [n, k], Uint8Array, out);
    const [valid, iterations] = [new Uint8Array(frames), new Int32Array(frames)];
    inSlices(frames, n, (from, to) => {
      const slice = recover(to - from, blocksOf(bits, k, from, to), blocksOf(samples, n, from, to), snrDb);
      valid.set(slice.valid, from);
      iterations.set(slice.iterations, from);
    });
    // From priors alone, or from the smallest amplitude with erased signs, a decoder can make a word of silence.
    for (let frame = 0; frame < frames; frame++) if (!blocksOf(samples, n, frame).some(isSignal)) valid[frame] = 0;
    return { bits, valid, iterations };
  };
}
