// The layout of one frame of a byte stream; docs/formats.md describes it.
import { readByte, viewOf, writeByte } from "../../core/bits.js";
import { crc32 } from "../../core/crc32.js";
import { ShapecodeError } from "../../core/errors.js";
import { GOLDEN, mix } from "../../core/random.js";

export const FRAME_VERSION = 1;
/** Frame numbers wrap here. */
export const FRAME_NUMBERS = 2 ** 28;

const [CRC_AT, NUMBER_AT, TAG_AT, REMAINING_AT, PAYLOAD_AT] = [0, 4, 8, 10, 12];
/** So that `remaining` fits in 16 bits. */
const MAX_PAYLOAD_BYTES = 32767;

export interface Frame {
  number: number;
  /** The same in all frames of a stream, so that those of another are not taken for its own. */
  tag: number;
  /** The stream's bytes from this frame on, counted up to `lookAhead`. */
  remaining: number;
  payload: Uint8Array;
}

/** How many of a stream's bytes a frame of `k` bits carries. */
export function payloadBytesOf(k: number): number {
  return Math.max(0, Math.min(MAX_PAYLOAD_BYTES, (k >> 3) - PAYLOAD_AT));
}

/** Writes and reads frames of `k` bits. */
export class FrameFormat {
  readonly payloadBytes: number;
  /** A frame knows whether the next is the last, and how long, so losing the last does not lose the stream's length. */
  readonly lookAhead: number;
  readonly #k: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #checked: Uint8Array;

  constructor(k: number) {
    this.payloadBytes = payloadBytesOf(k);
    if (this.payloadBytes < 1) {
      const least = 8 * (PAYLOAD_AT + 1);
      throw new ShapecodeError(
        "MISMATCH",
        `link.k must be at least ${least} to carry bytes and their checks, got ${k}`,
      );
    }
    this.lookAhead = 2 * this.payloadBytes + 1;
    this.#k = k;
    this.#bytes = new Uint8Array(4 * Math.ceil(k / 32));
    this.#view = viewOf(this.#bytes);
    this.#checked = this.#bytes.subarray(NUMBER_AT, PAYLOAD_AT + this.payloadBytes);
  }

  /** Its own inverse. The CRC seeds it, so equal payloads look unrelated and a frame can be read wherever it lands. */
  #scramble(crc: number): void {
    const view = this.#view;
    for (let at = NUMBER_AT; at < view.byteLength; at += 4) {
      view.setInt32(at, view.getInt32(at) ^ mix(crc + Math.imul(at >> 2, GOLDEN)));
    }
  }

  /** Writes k bits at `at`, and up to 7 more. */
  write(bits: DataView, at: number, { number, tag, remaining, payload }: Frame): void {
    const view = this.#view;
    view.setUint32(NUMBER_AT, FRAME_VERSION * FRAME_NUMBERS + (number % FRAME_NUMBERS));
    view.setUint16(TAG_AT, tag);
    view.setUint16(REMAINING_AT, remaining);
    this.#bytes.fill(0, PAYLOAD_AT + payload.length).set(payload, PAYLOAD_AT);
    const crc = crc32(this.#checked);
    view.setUint32(CRC_AT, crc);
    this.#scramble(crc);
    for (let i = 0; 8 * i < this.#k; i++) writeByte(bits, at + 8 * i, this.#bytes[i]);
  }

  /** The frame at `at`, or undefined if its CRC fails. Its payload holds only until the next call. */
  read(bits: DataView, at: number): Frame | undefined {
    const view = this.#view;
    for (let i = 0; i < this.#k >> 3; i++) this.#bytes[i] = readByte(bits, at + 8 * i);
    const crc = view.getUint32(CRC_AT);
    this.#scramble(crc);
    if (crc32(this.#checked) !== crc) return undefined;
    const version = view.getUint8(NUMBER_AT) >> 4;
    if (version !== FRAME_VERSION) {
      const message = `the samples are in format version ${version}, and this release reads ${FRAME_VERSION}`;
      throw new ShapecodeError("UNSUPPORTED_VERSION", message);
    }
    const remaining = view.getUint16(REMAINING_AT);
    const payload = this.#bytes.subarray(PAYLOAD_AT, PAYLOAD_AT + Math.min(remaining, this.payloadBytes));
    return { number: view.getUint32(NUMBER_AT) % FRAME_NUMBERS, tag: view.getUint16(TAG_AT), remaining, payload };
  }
}
