// The numbering of all the words of a code, whether they carry data or not.
import type { Ranking } from "../../../core/codebook.js";
import { lazy } from "../../../core/lazy.js";
import { bigintFromBits, bitsOf } from "../../../core/math/bigints.js";
import type { Mapping } from "../../../shaping/matcher.js";
import type { Union } from "../union.js";
import { unionMapping } from "./classes.js";
import { withSigns } from "./signs.js";

/** One word at a time, through a mapping of ranks of `rankBits` bits. */
function rankingOf(n: number, q: number, rankBits: number, mapping: () => Mapping): Omit<Ranking<Uint8Array>, "size"> {
  return {
    n,
    rank(word) {
      if (word.some((symbol) => symbol < 0 || symbol >= q)) return undefined;
      const [bits, valid] = [new Uint8Array(rankBits), new Uint8Array(1)];
      mapping().decode(1, bits, valid, new Uint8Array(word));
      return valid[0] ? bigintFromBits(bits) : undefined;
    },
    unrank(rank) {
      const word = new Uint8Array(n);
      mapping().encode(1, word, bitsOf(rank, rankBits));
      return word;
    },
  };
}

/** In Variant II the signs count most: a rank is theirs times the size of Variant I, plus that of the amplitudes. */
export function ranksOf(union: Union, q: number): Ranking<Uint8Array> {
  const { n, size, signed } = union;
  const bits = union.indexBits + 1;
  const ranked = lazy(() => unionMapping(union, bits));
  if (!signed) return { ...rankingOf(n, q, bits, ranked), size: () => size };
  const mapping = lazy(() => withSigns(ranked(), { ...union, indexBits: bits }));
  const [joined, shift] = [rankingOf(n, q, n + bits, mapping), BigInt(bits)];
  return {
    n,
    size: () => size << BigInt(n),
    rank(word) {
      const both = joined.rank(word);
      return both && (both >> shift) * size + BigInt.asUintN(bits, both);
    },
    unrank: (rank) => joined.unrank(((rank / size) << shift) + (rank % size)),
  };
}
