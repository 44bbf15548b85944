// The words of a cross-bifix-free code in either order: the way in to the kernels, and the lazy lists.
import type { Ranking } from "../../core/codebook.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { bigintFromBits, bitLength, bitsOf } from "../../core/math/bigints.js";
import type { Backend } from "../../wasm/backend.js";
import { CrossBifixCursor, wordsOf } from "../gray/cursors.js";
import { isWord } from "../words.js";
import { crossBifixRank, crossBifixUnrank } from "./ranking.js";
import { buildTable, type Shape, sizeOf, type Table } from "./table.js";

export type CrossBifixOrder = "lexicographic" | "gray";

export interface CrossBifixWords extends Ranking<Uint8Array> {
  table: () => Table;
}

const tables = /* @__PURE__ */ new RecentTables<Table>(8 * 2 ** 20);

function* lexicographicWords({ n, q, zeros }: Shape): Generator<Uint8Array> {
  const word = new Uint8Array(n);
  for (let raised = zeros; raised >= zeros;) {
    word[raised]++;
    // The least tail has runs of zeros that are as long as they may be.
    for (let i = raised + 1; i < n; i++) word[i] = Number((i - raised) % zeros === 0 || i === n - 1);
    yield word.slice();
    for (raised = n - 1; word[raised] === q - 1;) raised--;
  }
}

export function crossBifixWords(shape: Shape, order: CrossBifixOrder, backend: Backend): CrossBifixWords {
  const { n, q, zeros } = shape;
  const size = lazy(() => sizeOf(shape));
  const rankBits = lazy(() => bitLength(size()));
  const table = lazy(() => tables.get([n, q, zeros, order].join(), () => buildTable(shape, order === "gray")));
  return {
    n,
    size,
    table,
    rank(word) {
      if (!isWord(word, q)) return undefined;
      const [bits, valid] = [new Uint8Array(rankBits()), new Uint8Array(1)];
      crossBifixRank[backend](1, bits, valid, new Uint8Array(word), bits.length, table());
      return valid[0] ? bigintFromBits(bits) : undefined;
    },
    unrank(index) {
      const word = new Uint8Array(n);
      crossBifixUnrank[backend](1, word, bitsOf(index, rankBits()), rankBits(), table());
      return word;
    },
    words: () => (order === "gray" ? wordsOf(new CrossBifixCursor(shape)) : lexicographicWords(shape)),
  };
}
