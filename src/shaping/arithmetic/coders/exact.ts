// Arithmetic coding in unlimited precision (Pikus, Algorithms 2.1 and 2.2), on fractions of bigints.
import { bigintFromBits, bigintToBits, bitLength } from "../../../core/math/bigints.js";
import type { CheckedModel } from "../models/user-model.js";
import type { Coder } from "./coder.js";

/** 0 and the running sums of integers that stand in exactly the ratio of `weights`. */
export function exactEdges(weights: readonly number[]): bigint[] {
  const fractions = weights.map((numerator) => {
    let places = 0;
    for (; !Number.isInteger(numerator); places++) numerator *= 2;
    return { numerator, places };
  });
  const most = Math.max(...fractions.map(({ places }) => places));
  let total = 0n;
  return [0n, ...fractions.map(({ numerator, places }) => (total += BigInt(numerator) << BigInt(most - places)))];
}

export function exactCoder(model: CheckedModel): Coder {
  return {
    encode(symbols, bits) {
      // In units of 1 / scale: the point's offset into the interval, and the interval's width.
      let offset = bigintFromBits(bits);
      let scale = 1n << BigInt(bits.length);
      let width = scale;
      let state = model.start;
      for (let i = 0; i < symbols.length; i++) {
        if (i > 0) state = model.next(state, symbols[i - 1]);
        const edges = exactEdges(model.probabilities(state));
        const total = edges[model.q];
        offset *= total;
        const slot = offset / width;
        const symbol = (symbols[i] = edges.findIndex((edge) => edge > slot) - 1);
        offset -= width * edges[symbol];
        width *= edges[symbol + 1] - edges[symbol];
        scale *= total;
      }
      return bitLength((scale - 1n) / width);
    },

    decode(bits, symbols) {
      let [start, width, scale] = [0n, 1n, 1n];
      let state = model.start;
      for (const [i, symbol] of symbols.entries()) {
        if (i > 0) state = model.next(state, symbols[i - 1]);
        const edges = exactEdges(model.probabilities(state));
        start = start * edges[model.q] + width * edges[symbol];
        width *= edges[symbol + 1] - edges[symbol];
        scale *= edges[model.q];
        if (width === 0n) return false;
      }
      const k = BigInt(bits.length);
      const point = (((start + width) << k) - 1n) / scale;
      bigintToBits(point, bits);
      return point * scale >= start << k;
    },
  };
}
