// Bytes as codewords. The stream is a stored format, which docs/sync.md states.
import { allocate, asSymbols, type Numbers } from "../../core/arrays.js";
import { viewOf, writeByte } from "../../core/bits.js";
import { type FramingOptions, framingOf, Scanner } from "./scanner.js";

export interface Unframed {
  /** Those of the frames that were found, in order. */
  bytes: Uint8Array;
  /** How many symbols lay in no frame. */
  skipped: number;
}

export interface Framer {
  /** floor(k / 8). */
  readonly bytesPerFrame: number;
  /** Pads the message with 0x80 and then zeros to whole frames, and sends each as the word of that rank. */
  encode(bytes: Numbers): Uint8Array;
  /** Takes any numbers. The padding comes off the last frame that is found, if that ends as padding does. */
  decode(symbols: Numbers): Unframed;
}

const PADDING_MARK = 0x80;

function withoutPadding(bytes: Uint8Array, bytesPerFrame: number): Uint8Array {
  let mark = bytes.length - 1;
  while (mark > bytes.length - bytesPerFrame && bytes[mark] === 0) mark--;
  return bytes[mark] === PADDING_MARK ? bytes.slice(0, mark) : bytes;
}

/**
 * Sends bytes as words that can be found again after symbols are lost or gained. A frame holds whole bytes, so losing
 * one never shifts the bits of the next. Nothing checks a frame's content: a damaged one can be another codeword.
 * @throws ShapecodeError unless the code is a `crossBifixFreeCode` with k of 8 or more.
 * @example
 * const { encode, decode } = framer({ code: crossBifixFreeCode({ n: 16 }) });
 * decode(encode([1, 2, 3]).subarray(5)); // { bytes: Uint8Array [2, 3], skipped: 11 }
 */
export function framer(options: FramingOptions): Framer {
  const { code, bytesPerFrame } = framingOf("framer", options);
  const { n, k } = code;
  return Object.freeze({
    bytesPerFrame,
    encode(input: Numbers) {
      const bytes = asSymbols("bytes", input, 256);
      const bits = allocate(Uint8Array, k * (Math.floor(bytes.length / bytesPerFrame) + 1));
      const view = viewOf(bits);
      let at = k & 7;
      for (let i = 0, end = k; i < bytes.length; i++) {
        writeByte(view, at, bytes[i]);
        if ((at += 8) < end) continue;
        at += k & 7;
        end += k;
      }
      writeByte(view, at, PADDING_MARK);
      return code.encode(bits);
    },
    decode(symbols: Numbers) {
      const { positions, bytes } = new Scanner(code).scan(symbols);
      return { bytes: withoutPadding(bytes, bytesPerFrame), skipped: symbols.length - n * positions.length };
    },
  });
}
