import type { Numbers } from "../../core/arrays.js";
import { WordFinder } from "../cross-bifix/finder.js";
import { type FramingOptions, framingOf, readFrames } from "./frames.js";

export interface Frame {
  /** Of the frame's first symbol, counted from the first symbol ever pushed. */
  position: number;
  /** The whole frame, padding included. */
  bytes: Uint8Array;
}

/** Like a channel, it has state: each call carries on the stream. */
export interface FrameScanner {
  /** Takes any numbers, and gives the frames that end among them. */
  push(symbols: Numbers): Frame[];
}

/**
 * Finds the frames of `framer` in a stream that comes in chunks of any size. It reports every intact frame, whatever
 * surrounds it, and holds n - 1 symbols between calls. A damaged frame can be another codeword, and is then reported.
 * @throws ShapecodeError unless the code is a `crossBifixFreeCode` with k of 8 or more.
 * @example
 * const code = crossBifixFreeCode({ n: 16 });
 * frameScanner({ code }).push([1, 0, ...framer({ code }).encode([7])])[0]; // { position: 2, bytes: Uint8Array [7] }
 */
export function frameScanner(options: FramingOptions): FrameScanner {
  const { code, bytesPerFrame } = framingOf("frameScanner", options);
  const finder = new WordFinder(code);
  return Object.freeze({
    push(symbols: Numbers) {
      const { positions, bytes } = readFrames(code, finder.push(symbols));
      return positions.map((position, i) => ({
        position,
        bytes: bytes.slice(i * bytesPerFrame, (i + 1) * bytesPerFrame),
      }));
    },
  });
}
