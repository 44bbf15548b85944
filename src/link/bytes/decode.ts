import * as v from "valibot";
import { asFloats, concatenate, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption, type Link } from "../../core/kinds.js";
import { decibels, parseOptions } from "../../core/options.js";
import { gainOption, scaled } from "./gain.js";
import { type ByteRange, Receiver } from "./receiver.js";
import { type StreamLink, streamLinkOption } from "./stream-link.js";

interface ReceiverOptions<L> {
  link: L;
  /** Without it, the noise is estimated from the samples. */
  snrDb?: number;
  /** What the samples have been multiplied by since the link sent them. Default: 1. */
  gain?: number;
}

export interface DecodeBytesOptions extends ReceiverOptions<Link> {
  samples: Numbers;
}

export interface DecodeBytesStreamOptions extends ReceiverOptions<StreamLink> {
  /** Told of each lost range, which is then filled with zeros. Without it, the first loss fails the stream. */
  onLost?: (range: ByteRange) => void;
}

export interface DecodedBytes {
  /** Every byte in its place, with zeros in the lost ranges. It stops where a range that has no end begins. */
  bytes: Uint8Array;
  /** In order. Empty only if all the bytes came back. */
  lost: ByteRange[];
}

const shared = { link: codecOption("link"), snrDb: v.optional(decibels()), gain: v.optional(gainOption, 1) };
const wholeOptions = v.strictObject({ ...shared, samples: v.unknown() });
const streamOptions = v.strictObject({
  ...shared,
  link: streamLinkOption,
  onLost: v.optional(v.function("a function")),
});

/** A range as people count: "bytes 150 to 299". */
export function describeRange({ start, end }: ByteRange): string {
  return `bytes ${start} to ${end === Infinity ? "the end" : end - 1}`;
}

/**
 * The inverse of `encodeBytes`. Wrong bytes are never passed off as right: whatever did not come back is in `lost`.
 * @example const { bytes, lost } = decodeBytes({ link, samples });
 */
export function decodeBytes(options: DecodeBytesOptions): DecodedBytes {
  const { link, samples, snrDb, gain } = parseOptions("decodeBytes", wholeOptions, options);
  const parts: Uint8Array[] = [];
  const lost: ByteRange[] = [];
  const receiver = new Receiver(link, {
    write: (bytes) => parts.push(bytes),
    lose: (range) => lost.push(range),
  });
  for (const frames of receiver.slices(asFloats("samples", samples)))
    receiver.take(link.receive(scaled(frames, 1 / gain), { snrDb }));
  receiver.finish();
  return { bytes: concatenate<Uint8Array>(Uint8Array, parts), lost };
}

function refuseLoss(range: ByteRange): never {
  throw new ShapecodeError("DATA_LOST", `lost ${describeRange(range)}; give onLost to go on past a loss`);
}

/**
 * `decodeBytes` as a stream: it gives the same bytes however the samples are cut.
 * @example samples.pipeThrough(decodeBytesStream({ link, onLost: console.warn }));
 */
export function decodeBytesStream(options: DecodeBytesStreamOptions): TransformStream<Float32Array, Uint8Array> {
  const { link, snrDb, gain, onLost = refuseLoss } = parseOptions("decodeBytesStream", streamOptions, options);
  let output: TransformStreamDefaultController<Uint8Array>;
  const receiver = new Receiver(link, { write: (bytes) => output.enqueue(bytes), lose: onLost });
  return new TransformStream({
    start(controller) {
      output = controller;
    },
    async transform(chunk) {
      for (const frames of receiver.slices(asFloats("chunk", chunk)))
        receiver.take(await link.receive(scaled(frames, 1 / gain), { snrDb }));
    },
    flush: () => receiver.finish(),
  });
}
