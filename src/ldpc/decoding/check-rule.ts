// The min-sum update, for four frames at once as the four signed bytes of an int32. In JavaScript an array access
// costs as much as ten operations, so sharing each among four frames is what makes the fallback fast.
//
// A bit tells a check its posterior less that check's last message. The check answers with the least size among the
// other bits, capped, scaled and offset, and with the sign that makes its parity even.
//
// The lane arithmetic is written out, since V8 inlines only some of so many helpers. Its three idioms are:
//   ((x >>> 7) & ONES) * 255                             all ones in the lanes that are negative
//   ((a | SIGNS) - (b & SIZES)) ^ (~(a ^ b) & SIGNS)     a - b, wrapping within each lane
//   (a | SIGNS) - b                                      negative in the lanes where a >= b, for sizes
import type { TannerGraph } from "../codes/graph.js";
import type { DecoderSettings } from "./settings.js";

/**
 * One iteration. For flooding, the messages must be the inputs and become the answers, and no posterior is used.
 * @param state - A posterior for each column, a message for each edge, then the column of each edge. They share an
 * array because V8 checks each array anew in every turn of a loop.
 */
export function updateChecks(graph: TannerGraph, settings: DecoderSettings, state: Int32Array): void {
  const ONES = 0x01010101;
  const SIZES = 0x7f7f7f7f;
  const SIGNS = ~SIZES;
  const EVEN_LANES = 0x00ff00ff;
  // 47. Larger messages fill a posterior too soon, and smaller ones cannot undo a strong error.
  const MAX_MESSAGE = 0x2f2f2f2f;
  const { n, rows, rowStarts } = graph;
  const toColumn = graph.columns.length | 0;
  const layered = settings.flooding ? 0 : 1;
  const offset = Math.imul(settings.offset, ONES);
  const scale = settings.scale | 0;

  for (let row = 0; row < rows; row++) {
    const first = (n + rowStarts[row]) | 0;
    const end = (n + rowStarts[row + 1]) | 0;
    let least = MAX_MESSAGE;
    let second = MAX_MESSAGE;
    let parity = 0;
    for (let edge = first; edge < end; edge++) {
      let input = state[edge];
      if (layered === 1) {
        const posterior = state[state[(edge + toColumn) | 0]];
        const wrapped = ((posterior | SIGNS) - (input & SIZES)) ^ (~(posterior ^ input) & SIGNS);
        const overflow = Math.imul((((posterior ^ input) & (posterior ^ wrapped)) >>> 7) & ONES, 255);
        input = wrapped ^ ((wrapped ^ (SIZES + ((posterior >>> 7) & ONES))) & overflow);
        state[edge] = input;
      }
      parity ^= input;
      const negative = (input >>> 7) & ONES;
      const size = ((input ^ Math.imul(negative, 255)) + negative) | 0;
      const swap = (size ^ least) & Math.imul((((least | SIGNS) - size) >>> 7) & ONES, 255);
      const larger = size ^ swap;
      least ^= swap;
      second ^= (second ^ larger) & Math.imul((((second | SIGNS) - larger) >>> 7) & ONES, 255);
    }

    let usual = least;
    let weakest = second;
    if (scale < 128) {
      usual = scaled(least & EVEN_LANES, scale) | (scaled((least >>> 8) & EVEN_LANES, scale) << 8);
      weakest = scaled(second & EVEN_LANES, scale) | (scaled((second >>> 8) & EVEN_LANES, scale) << 8);
    }
    usual = ((usual | SIGNS) - offset) | 0;
    usual &= Math.imul((usual >>> 7) & ONES, 127);
    weakest = ((weakest | SIGNS) - offset) | 0;
    const change = usual ^ (weakest & Math.imul((weakest >>> 7) & ONES, 127));

    for (let edge = first; edge < end; edge++) {
      const input = state[edge];
      const negative = (input >>> 7) & ONES;
      const inputSize = ((input ^ Math.imul(negative, 255)) + negative) | 0;
      const size = usual ^ (change & Math.imul((((least | SIGNS) - inputSize) >>> 7) & ONES, 255));
      const message = size ^ ((size ^ (SIGNS - size) ^ SIGNS) & Math.imul(((parity ^ input) >>> 7) & ONES, 255));
      if (layered === 0) {
        state[edge] = message;
        continue;
      }
      const wrapped = ((input & SIZES) + (message & SIZES)) ^ ((input ^ message) & SIGNS);
      const overflow = Math.imul((((input ^ wrapped) & (message ^ wrapped)) >>> 7) & ONES, 255);
      const posterior = wrapped ^ ((wrapped ^ (SIZES + negative)) & overflow);
      state[state[(edge + toColumn) | 0]] = posterior;
      // Only what got past the clipping may be taken back next time, or a certain bit would be worn down.
      state[edge] = ((posterior | SIGNS) - (input & SIZES)) ^ (~(posterior ^ input) & SIGNS);
    }
  }
}

/** Lanes 0 and 2 times `scale / 128`, rounded. */
function scaled(sizes: number, scale: number): number {
  return ((Math.imul(sizes, scale) + 0x400040) >>> 7) & 0x00ff00ff;
}
