// CCDM in unlimited precision (Gültekin et al., Log-CCDM, Sec. II): the 2^k words sent are spread evenly over the
// whole type class, so input u selects the word of rank floor(u size / 2^k).
import { bitLength } from "../../core/math/bigints.js";
import { affineMap } from "../ranking/affine.js";
import { type Ranking, type RankingMapping, through } from "../ranking/mapping.js";

export function exactMapping(ranking: Ranking): RankingMapping {
  const { size, k } = ranking;
  const rankBits = bitLength(size);
  // Only the last input below (rank + 1) 2^k / size can have this rank. The reciprocal is a little too small, but
  // the product errs by less than 1 / size, so its floor is that input.
  const shift = 2 * rankBits;
  const reciprocal = ((1n << BigInt(k + shift)) - 1n) / size;
  return through(
    ranking,
    affineMap([k, rankBits], { factor: size, shift: k }),
    affineMap([rankBits, k], { factor: reciprocal, addend: reciprocal, shift }),
  );
}
