import { asSymbols, type Numbers } from "../../core/arrays.js";
import { WordFinder } from "../cross-bifix/finder.js";
import { type FramingOptions, framingOf, readFrames, withoutPadding, writeFrames } from "./frames.js";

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
  readonly encode: (bytes: Numbers) => Uint8Array;
  /** Takes any numbers. The padding comes off the last frame that is found, if that ends as padding does. */
  readonly decode: (symbols: Numbers) => Unframed;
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
  return Object.freeze<Framer>({
    bytesPerFrame,
    encode: (bytes) => writeFrames(code, asSymbols("bytes", bytes, 256)),
    decode(symbols) {
      const { positions, bytes } = readFrames(code, new WordFinder(code).push(symbols));
      return { bytes: withoutPadding(bytes, bytesPerFrame), skipped: symbols.length - code.n * positions.length };
    },
  });
}
