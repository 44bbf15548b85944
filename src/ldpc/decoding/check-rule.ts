// The min-sum update, for four frames at once as the four signed bytes of an int32. In JavaScript an array access
// costs more than all of this arithmetic, so sharing each among four frames is what makes the fallback fast.
//
// A bit tells a check its posterior less that check's last message. The check answers with the least size among the
// other bits, capped, scaled and offset, and with the sign that makes its parity even.
import type { TannerGraph } from "../codes/graph.js";
import type { DecoderSettings } from "./settings.js";

// The helpers are unexported constants with literal masks, which keeps all of them within V8's budget for inlining.
// 0x80808080 is the sign bit of each lane, written as -0x7f7f7f80 to stay an int32.

/** All ones in the lanes that are negative. */
const negative = (x: number): number => Math.imul((x >>> 7) & 0x01010101, 255);

/** a - b, wrapping. */
const subtract = (a: number, b: number): number => ((a | -0x7f7f7f80) - (b & 0x7f7f7f7f)) ^ (~(a ^ b) & -0x7f7f7f80);

/** a - b, clipped to [-128, 127]. */
const subtractClipped = (a: number, b: number): number => {
  const wrapped = subtract(a, b);
  return wrapped ^ ((wrapped ^ negative(a) ^ 0x7f7f7f7f) & negative((a ^ b) & (a ^ wrapped)));
};

/** |x|, with 127 for -128. */
const sizeOf = (x: number): number => {
  const size = ((x ^ negative(x)) + ((x >>> 7) & 0x01010101)) | 0;
  return (size - ((size >>> 7) & 0x01010101)) | 0;
};

/** All ones in the lanes where a >= b, for lanes from 0 to 127. */
const atLeast = (a: number, b: number): number => negative((a | -0x7f7f7f80) - b);

/** The size of a message: `size * scale / 128` rounded, less `offset`, and at least 0. */
function shape(size: number, { offset, scale }: DecoderSettings): number {
  const even = (Math.imul(size & 0xff00ff, scale) + 0x400040) >>> 7;
  const odd = (Math.imul((size >>> 8) & 0xff00ff, scale) + 0x400040) << 1;
  const excess = (((even & 0xff00ff) | (odd & ~0xff00ff) | -0x7f7f7f80) - offset * 0x01010101) | 0;
  return excess & 0x7f7f7f7f & negative(excess);
}

/** 47 in each lane. Larger messages fill a posterior too soon, and smaller ones cannot undo a strong error. */
const MAX_MESSAGE = 0x2f2f2f2f;

/** One iteration. For flooding, `messages` must hold the inputs and gets the answers, and `posteriors` is not used. */
export function updateChecks(
  graph: TannerGraph,
  settings: DecoderSettings,
  posteriors: Int32Array,
  messages: Int32Array,
): void {
  const { columns, rows, rowStarts } = graph;
  const { flooding } = settings;
  for (let row = 0; row < rows; row++) {
    const first = rowStarts[row];
    const end = rowStarts[row + 1];
    let least = MAX_MESSAGE;
    let second = MAX_MESSAGE;
    let parity = 0;
    for (let edge = first; edge < end; edge++) {
      const input = flooding ? messages[edge] : subtractClipped(posteriors[columns[edge]], messages[edge]);
      messages[edge] = input;
      parity ^= input;
      const size = sizeOf(input);
      const swap = (size ^ least) & atLeast(least, size);
      least ^= swap;
      second ^= (second ^ size ^ swap) & atLeast(second, size ^ swap);
    }
    const usual = shape(least, settings);
    const change = usual ^ shape(second, settings);
    for (let edge = first; edge < end; edge++) {
      const input = messages[edge];
      const size = usual ^ (change & atLeast(least, sizeOf(input)));
      const negation = size ^ (-0x7f7f7f80 - size) ^ -0x7f7f7f80;
      const message = size ^ (negation & negative(parity ^ input));
      if (flooding) {
        messages[edge] = message;
        continue;
      }
      const posterior = subtractClipped(input, message ^ negation);
      posteriors[columns[edge]] = posterior;
      // Only what got past the clipping may be taken back next time, or a certain bit would be worn down.
      messages[edge] = subtract(posterior, input);
    }
  }
}
