// All balanced words: distance 2. The cheapest has its ones at the cheaper half of the positions.
import { lazy } from "../../../core/lazy.js";
import { binomial, bitLength } from "../../../core/math/bigints.js";
import { rankingMapping } from "../../../shaping/ranking/mapping.js";
import type { Backend } from "../../../wasm/backend.js";
import { sortLabels, sortTable } from "../../sorting/kernel.js";
import { joinIndices, splitIndices } from "../digits.js";
import type { Component } from "./component.js";

export function allWordsComponent(n: number, backend: Backend): Component {
  const size = binomial(n, n / 2);
  const k = bitLength(size);
  const places = [{ radix: size, digits: 1 }];
  const mapping = lazy(() => rankingMapping({ composition: [n / 2, n / 2], size, k, backend }));
  const cheaperHalf = lazy(() => sortTable(new Uint8Array(n).fill(1, 0, n / 2), false));
  return {
    n,
    size,
    distance: () => 2,
    words(ranks) {
      const blocks = ranks.length;
      const [bits, words] = [new Uint8Array(blocks * k), new Uint8Array(blocks * n)];
      joinIndices(places, [ranks], { bits, valid: new Uint8Array(blocks).fill(1) });
      mapping().encode(blocks, words, bits);
      return words;
    },
    cheapest(costs) {
      const blocks = costs.length / n;
      const [bits, words, flags] = [new Uint8Array(blocks * k), new Uint8Array(blocks * n), new Uint8Array(blocks)];
      sortLabels[backend](blocks, words, flags, costs, cheaperHalf(), costs.BYTES_PER_ELEMENT);
      mapping().decode(blocks, bits, flags, words);
      return splitIndices(places, bits, k)[0];
    },
  };
}
