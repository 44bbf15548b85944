import { blocksOf, concatenate } from "../../core/arrays.js";
import { viewOf } from "../../core/bits.js";
import type { Decoded, Link } from "../../core/kinds.js";
import { slicesOf } from "../slices.js";
import { type Frame, FRAME_NUMBERS, FrameFormat } from "./frame.js";

/** The bytes from `start` up to, but not including, `end`. */
export interface ByteRange {
  start: number;
  /** Infinity if the end of the stream was lost, and with it the stream's length. */
  end: number;
}

/** Where a receiver's findings go, in the order of the stream. A range is reported before the zeros that fill it. */
export interface ByteSink {
  write(bytes: Uint8Array): void;
  lose(range: ByteRange): void;
}

/** A frame is not believed if it says that more than this went missing without leaving samples. */
const MAX_SKIPPED_BYTES = 2 ** 30;
const ZERO_CHUNK_BYTES = 2 ** 20;

/** Turns the samples of one stream into bytes, a piece at a time. Frames go where their numbers say. */
export class Receiver {
  readonly #link: Pick<Link, "n" | "k">;
  readonly #sink: ByteSink;
  readonly #format: FrameFormat;
  #pending: Float32Array = new Float32Array(0);
  /** The frame that is due, and how many have passed unused since the one before it. */
  #due = 0;
  #unused = 0;
  #tag: number | undefined;
  #length = Infinity;
  #isComplete = false;
  #hasFramesPastEnd = false;

  constructor(link: Pick<Link, "n" | "k">, sink: ByteSink) {
    this.#link = link;
    this.#sink = sink;
    this.#format = new FrameFormat(link.k);
  }

  /** The whole frames that have now come, a slice at a time. What the link makes of each goes to `take`. */
  *slices(chunk: Float32Array): Generator<Float32Array> {
    const { n } = this.#link;
    const samples = this.#pending.length > 0 ? concatenate<Float32Array>(Float32Array, [this.#pending, chunk]) : chunk;
    const frames = Math.floor(samples.length / n);
    for (const [from, to] of slicesOf(frames, n)) yield blocksOf(samples, n, from, to);
    this.#pending = samples.slice(frames * n);
  }

  /** Reports what never came. Samples short of a frame are dropped, so a stream that was cut shows here. */
  finish(): void {
    if (!this.#isComplete) this.#loseUpTo(this.#length);
    // Such as a second stream: its bytes are not handed over, and that must show.
    if (this.#hasFramesPastEnd) this.#sink.lose({ start: this.#length, end: Infinity });
  }

  take({ bits, valid }: Decoded): void {
    const view = viewOf(bits);
    const { payloadBytes } = this.#format;
    const bytes = new Uint8Array(valid.length * payloadBytes);
    let filled = 0;
    const flush = (): void => {
      if (filled > 0) this.#sink.write(bytes.slice(0, filled));
      filled = 0;
    };
    for (let i = 0; i < valid.length; i++) {
      const frame = valid[i] ? this.#format.read(view, i * this.#link.k) : undefined;
      const number = frame && this.#placeOf(frame);
      if (frame === undefined || number === undefined) {
        this.#unused++;
        continue;
      }
      if (number > this.#due) {
        flush();
        this.#loseUpTo(number * payloadBytes);
      }
      bytes.set(frame.payload, filled);
      filled += frame.payload.length;
      this.#accept(frame, number);
    }
    flush();
  }

  /** The frame's number, unwrapped; undefined for a repeat, a latecomer or a frame of another stream. */
  #placeOf(frame: Frame): number | undefined {
    this.#hasFramesPastEnd ||= this.#isComplete;
    if (this.#isComplete || frame.tag !== (this.#tag ?? frame.tag)) return undefined;
    const ahead = (frame.number - this.#due) & (FRAME_NUMBERS - 1);
    const believable = Math.min(FRAME_NUMBERS / 2, this.#unused + MAX_SKIPPED_BYTES / this.#format.payloadBytes);
    return ahead < believable ? this.#due + ahead : undefined;
  }

  #accept({ tag, remaining }: Frame, number: number): void {
    const { lookAhead, payloadBytes } = this.#format;
    this.#tag = tag;
    this.#due = number + 1;
    this.#unused = 0;
    this.#length = remaining < lookAhead ? number * payloadBytes + remaining : Infinity;
    this.#isComplete = remaining <= payloadBytes;
  }

  #loseUpTo(end: number): void {
    const start = this.#due * this.#format.payloadBytes;
    this.#sink.lose({ start, end });
    if (end === Infinity) return;
    for (let at = start; at < end; at += ZERO_CHUNK_BYTES) {
      this.#sink.write(new Uint8Array(Math.min(ZERO_CHUNK_BYTES, end - at)));
    }
  }
}
