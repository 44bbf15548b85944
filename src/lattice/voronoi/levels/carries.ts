// Construction D proper. The levels share one basis, each extending that of the level below, and a word is replaced by
// the sum over the integers of the basis rows that give it modulo q.
import { blocksOf } from "../../../core/arrays.js";
import type { Code } from "../../../core/kinds.js";
import { generatorOf } from "../../../fec/ordered-statistics/decoder.js";
import { isLinearCode } from "./linear-code.js";
import { combine, echelonOf } from "./prime-field.js";

/** Integer vectors that are, modulo q, the words of some messages. */
export type Lift = (messages: Uint8Array) => Uint8Array | Int32Array;

function liftOf(q: number, { n, k, informationPositions }: Code, basis: Uint8Array[]): Lift {
  // Beside an identity, elimination leaves the basis rows that make up the word of each message digit.
  const beside = basis.map((row, i) => {
    const both = new Uint8Array(2 * k);
    both.set(informationPositions.map((position) => row[position]));
    return both.fill(1, k + i, k + i + 1);
  });
  const inverse = echelonOf(q, beside).rows.map((row) => row.slice(k));
  const times = new Uint8Array(k);
  return (messages) => {
    const sums = new Int32Array((messages.length / k) * n);
    for (let word = 0; word * k < messages.length; word++) {
      combine(q, times, inverse, blocksOf(messages, k, word));
      for (let j = 0; j < k; j++) {
        const [row, count] = [basis[j], times[j]];
        if (count > 0) for (let i = 0; i < n; i++) sums[word * n + i] += count * row[i];
      }
    }
    return sums;
  };
}

/** The basis is the codes' own generator rows, in their order, less those that add nothing. */
export function carryingLifts(q: number, codes: readonly Code[]): Lift[] {
  let basis: Uint8Array[] = [];
  return codes.map((code) => {
    const rows = isLinearCode(code)
      ? code.generator.map((row) => Uint8Array.from(row))
      : generatorOf("voronoiCode", code);
    basis = echelonOf(q, [...basis, ...rows]).independent;
    return liftOf(q, code, basis);
  });
}
