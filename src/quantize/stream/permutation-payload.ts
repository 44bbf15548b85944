// The bits of a permutation quantizer, then levels fitted to this very segment (Berger, Jelinek and Wolf, Sec. VI).
import { packBits, viewOf } from "../../core/bits.js";
import type { PermutationQuantizer } from "../permutation/quantizer.js";
import { pointsOf, wordCoder, type Words } from "../permutation/words.js";
import { filledTo, malformed, type PayloadCoder, splitBits } from "./payload.js";

const LEVEL_BYTES = 4;

/** Eq. 12 on the samples themselves. A group that only the filling has gets 0. */
function fitLevels(samples: Float64Array, { groups, signs }: Words, size: number): Float32Array {
  const [totals, counts] = [new Float64Array(size), new Int32Array(size)];
  for (let i = 0; i < samples.length; i++) {
    totals[groups[i]] += signs ? samples[i] * (1 - 2 * signs[i]) : samples[i];
    counts[groups[i]]++;
  }
  return Float32Array.from(totals, (total, group) => total / Math.max(1, counts[group]));
}

export function permutationPayload(quantizer: PermutationQuantizer): PayloadCoder {
  const { n, k } = quantizer;
  const size = quantizer.levels.length;
  const coder = wordCoder(quantizer);
  return {
    scaleFor: (deviation) => deviation,
    reach: Infinity,
    pointsOf: (bits) => quantizer.decode(bits),
    write(samples) {
      const blocks = Math.ceil(samples.length / n);
      const words = coder.nearest(new Float32Array(filledTo(samples, blocks * n)));
      const levels = fitLevels(samples, words, size);
      const side = new Uint8Array(LEVEL_BYTES * size);
      levels.forEach((level, i) => viewOf(side).setFloat32(LEVEL_BYTES * i, level));
      return {
        parts: [packBits(coder.write(new Uint8Array(blocks * k), words)), side],
        points: pointsOf(new Float64Array(samples.length), words, levels),
      };
    },
    read(payload, count) {
      const [bits, side] = splitBits(payload, Math.ceil(count / n) * k);
      if (side.length !== LEVEL_BYTES * size) throw malformed();
      const levels = new Float32Array(size).map((_, i) => viewOf(side).getFloat32(LEVEL_BYTES * i));
      if (!levels.every(Number.isFinite)) throw malformed();
      return pointsOf(new Float64Array(count), coder.read(bits), levels);
    },
  };
}
