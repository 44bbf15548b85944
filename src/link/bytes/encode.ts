import * as v from "valibot";
import { allocate, asSymbols, blocksOf, concatenate, type Numbers } from "../../core/arrays.js";
import { viewOf } from "../../core/bits.js";
import { crc32 } from "../../core/crc32.js";
import { codecOption, type Link } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { slicesOf } from "../slices.js";
import { FrameFormat } from "./frame.js";
import { gainOption, scaled } from "./gain.js";
import { type StreamLink, streamLinkOption } from "./stream-link.js";

export interface EncodeBytesStreamOptions {
  link: StreamLink;
  /** Multiplies the samples. Default: 1. */
  gain?: number;
}

export interface EncodeBytesOptions extends EncodeBytesStreamOptions {
  link: Link;
  bytes: Numbers;
}

const streamOptions = v.strictObject({ link: streamLinkOption, gain: v.optional(gainOption, 1) });
const wholeOptions = v.strictObject({ ...streamOptions.entries, link: codecOption("link"), bytes: v.unknown() });

/** Turns one byte stream into the bits of frames, a piece at a time. */
class Sender {
  readonly #link: Pick<Link, "n" | "k">;
  readonly #format: FrameFormat;
  #pending: Uint8Array = new Uint8Array(0);
  #number = 0;
  #tag = 0;

  constructor(link: Pick<Link, "n" | "k">) {
    this.#link = link;
    this.#format = new FrameFormat(link.k);
  }

  /** How many frames so many bytes give. The last two wait until `isEnd`, as they tell the length. */
  framesIn(bytes: number, isEnd: boolean): number {
    const { payloadBytes, lookAhead } = this.#format;
    // An empty stream still has a frame, to say so.
    return isEnd
      ? Math.max(1, Math.ceil(bytes / payloadBytes))
      : Math.max(0, Math.floor((bytes - lookAhead) / payloadBytes) + 1);
  }

  /** Every frame that can be written now, a slice at a time. */
  *slices(bytes: Uint8Array, isEnd: boolean): Generator<Uint8Array> {
    const { n, k } = this.#link;
    const { payloadBytes, lookAhead } = this.#format;
    const data = this.#pending.length > 0 ? concatenate<Uint8Array>(Uint8Array, [this.#pending, bytes]) : bytes;
    const frames = this.framesIn(data.length, isEnd);
    if (this.#number === 0) this.#tag = crc32(data.subarray(0, lookAhead)) & 0xffff;

    for (const [from, to] of slicesOf(frames, n)) {
      const bits = new Uint8Array((to - from) * k + 7);
      const view = viewOf(bits);
      for (let frame = from; frame < to; frame++) {
        this.#format.write(view, (frame - from) * k, {
          number: this.#number++,
          tag: this.#tag,
          remaining: Math.min(lookAhead, data.length - frame * payloadBytes),
          payload: blocksOf(data, payloadBytes, frame),
        });
      }
      yield bits.subarray(0, -7);
    }
    this.#pending = new Uint8Array(data.subarray(frames * payloadBytes));
  }
}

/**
 * Any bytes as the samples of a link, in frames that are scrambled, numbered and checked by CRC-32.
 * @throws ShapecodeError if the link's frames are too short for that, under 104 bits.
 * @example const samples = encodeBytes({ link, bytes: new TextEncoder().encode("hello") });
 */
export function encodeBytes(options: EncodeBytesOptions): Float32Array {
  const { link, gain, ...given } = parseOptions("encodeBytes", wholeOptions, options);
  const [sender, bytes] = [new Sender(link), asSymbols("bytes", given.bytes, 256)];
  const samples = allocate(Float32Array, sender.framesIn(bytes.length, true) * link.n);
  let at = 0;
  for (const bits of sender.slices(bytes, true)) {
    samples.set(scaled(link.transmit(bits), gain), at);
    at += (bits.length / link.k) * link.n;
  }
  return samples;
}

/**
 * `encodeBytes` as a stream: it gives the same samples however the bytes are cut, and holds back under three frames.
 * @example file.stream().pipeThrough(encodeBytesStream({ link }));
 */
export function encodeBytesStream(options: EncodeBytesStreamOptions): TransformStream<Uint8Array, Float32Array> {
  const { link, gain } = parseOptions("encodeBytesStream", streamOptions, options);
  const sender = new Sender(link);
  async function send(
    slices: Iterable<Uint8Array>,
    output: TransformStreamDefaultController<Float32Array>,
  ): Promise<void> {
    for (const bits of slices) output.enqueue(scaled(await link.transmit(bits), gain));
  }
  return new TransformStream({
    transform: (chunk, output) => send(sender.slices(asSymbols("chunk", chunk, 256), false), output),
    flush: (output) => send(sender.slices(new Uint8Array(0), true), output),
  });
}
