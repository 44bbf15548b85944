// CCDM in unlimited precision (Gültekin et al., Log-CCDM, Sec. II): the 2^k words sent are spread evenly over the
// whole type class, so input u selects the word of rank floor(u size / 2^k).
import { blocksOf, sum } from "../../core/arrays.js";
import { bigintFromBits, bigintToBits } from "../../core/math/bigints.js";
import { rankMultiset, unrankMultiset } from "../../core/math/multiset.js";
import type { Mapping } from "../matcher.js";

export function exactMapping(composition: readonly number[], size: bigint, k: number): Mapping {
  const n = sum(composition);
  const rankOf = (input: bigint): bigint => (input * size) >> BigInt(k);

  function inputOf(word: Uint8Array): bigint | undefined {
    const rank = rankMultiset(composition, size, word);
    if (rank === undefined) return undefined;
    const input = ((rank << BigInt(k)) + size - 1n) / size;
    return rankOf(input) === rank ? input : undefined;
  }

  return {
    encode(blocks, symbols, bits) {
      for (let block = 0; block < blocks; block++) {
        symbols.set(unrankMultiset(composition, size, rankOf(bigintFromBits(blocksOf(bits, k, block)))), block * n);
      }
    },
    decode(blocks, bits, valid, symbols) {
      for (let block = 0; block < blocks; block++) {
        const input = inputOf(blocksOf(symbols, n, block));
        valid[block] = Number(input !== undefined);
        bigintToBits(input ?? 0n, blocksOf(bits, k, block));
      }
    },
  };
}
