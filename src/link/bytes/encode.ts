import * as v from "valibot";
import { allocate, asSymbols, blocksOf, concatenate, type Numbers } from "../../core/arrays.js";
import { viewOf } from "../../core/bits.js";
import { crc32 } from "../../core/crc32.js";
import { codecOption, type Link } from "../../core/kinds.js";
import { parseOptions } from "../../core/options.js";
import { inSlices } from "../slices.js";
import { FrameFormat } from "./frame.js";

export interface EncodeBytesStreamOptions {
  link: Link;
}

export interface EncodeBytesOptions extends EncodeBytesStreamOptions {
  bytes: Numbers;
}

const streamOptions = v.strictObject({ link: codecOption("link") });
const wholeOptions = v.strictObject({ ...streamOptions.entries, bytes: v.unknown() });

/** Turns one byte stream into samples, a piece at a time. */
class Sender {
  readonly #link: Link;
  readonly #format: FrameFormat;
  #pending: Uint8Array = new Uint8Array(0);
  #number = 0;
  #tag = 0;

  constructor(link: Link) {
    this.#link = link;
    this.#format = new FrameFormat(link.k);
  }

  /** The samples of every frame that can be written now. The last two wait until `isEnd`, as they tell the length. */
  send(bytes: Uint8Array, isEnd: boolean): Float32Array {
    const { n, k } = this.#link;
    const { payloadBytes, lookAhead } = this.#format;
    const data = this.#pending.length > 0 ? concatenate<Uint8Array>(Uint8Array, [this.#pending, bytes]) : bytes;
    // An empty stream still has a frame, to say so.
    const frames = isEnd
      ? Math.max(1, Math.ceil(data.length / payloadBytes))
      : Math.max(0, Math.floor((data.length - lookAhead) / payloadBytes) + 1);
    const samples = allocate(Float32Array, frames * n);
    if (this.#number === 0) this.#tag = crc32(data.subarray(0, lookAhead)) & 0xffff;

    inSlices(frames, n, (from, to) => {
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
      samples.set(this.#link.transmit(bits.subarray(0, -7)), from * n);
    });
    this.#pending = new Uint8Array(data.subarray(frames * payloadBytes));
    return samples;
  }
}

/**
 * Any bytes as the samples of a link, in frames that are scrambled, numbered and checked by CRC-32.
 * @throws ShapecodeError if the link's frames are too short for that, under 104 bits.
 * @example const samples = encodeBytes({ link, bytes: new TextEncoder().encode("hello") });
 */
export function encodeBytes(options: EncodeBytesOptions): Float32Array {
  const { link, bytes } = parseOptions("encodeBytes", wholeOptions, options);
  return new Sender(link).send(asSymbols("bytes", bytes, 256), true);
}

/**
 * `encodeBytes` as a stream: it gives the same samples however the bytes are cut, and holds back under three frames.
 * @example file.stream().pipeThrough(encodeBytesStream({ link }));
 */
export function encodeBytesStream(options: EncodeBytesStreamOptions): TransformStream<Uint8Array, Float32Array> {
  const sender = new Sender(parseOptions("encodeBytesStream", streamOptions, options).link);
  return new TransformStream({
    transform(chunk, controller) {
      const samples = sender.send(asSymbols("chunk", chunk, 256), false);
      if (samples.length > 0) controller.enqueue(samples);
    },
    flush(controller) {
      controller.enqueue(sender.send(new Uint8Array(0), true));
    },
  });
}
