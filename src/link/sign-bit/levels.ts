// The levels of a natural label: a polar code on each but the top one, which is shaped or else plain.
import { Random } from "../../core/random.js";
import { bestInputs } from "../../fec/polar/design.js";
import { type PolarTree, polarTree } from "../../fec/polar/tree.js";
import { labelBitsOf } from "../../info/bit-channels.js";
import { uniformPmf } from "../../info/pmf.js";
import { levelSigmas } from "../../info/sign-bit/information.js";
import type { LevelTable } from "../../modem/multistage.js";
import type { TopLevel } from "../../shaping/sign-bit/top-level.js";

export interface CodedLevel {
  readonly tree: PolarTree;
  readonly table: LevelTable;
}

/**
 * Shares k bits among the levels below the top, by the reliability of their inputs in noise of `sigma`.
 * Each level is scrambled, since the shaping needs uniform residues and a nearly frozen code is far from that.
 */
export function codedLevels(pmf: readonly number[], n: number, k: number, sigma: number): CodedLevel[] {
  return bestInputs(n, k, levelSigmas(pmf, sigma)).map((positions, level) => ({
    tree: polarTree(n, positions),
    table: { level, scrambler: new Random(level).fillBits(new Uint8Array(n)) },
  }));
}

const fours = (bytes: Uint8Array): Int32Array => new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** Sets the bit of one level in each residue, from that level's code words. */
export function addLevel(residues: Uint8Array, words: Uint8Array, { level, scrambler }: LevelTable): void {
  const [target, source, mask] = [fours(residues), fours(words), fours(scrambler)];
  const last = mask.length - 1;
  for (let i = 0; i < target.length; i++) target[i] |= (source[i] ^ mask[i & last]) << level;
}

/** With no shaping, each top bit is a data bit, and nothing can tell an erased one. */
export function plainLevel(ask: number, n: number): TopLevel {
  const level = labelBitsOf(ask) - 1;
  return {
    k: n,
    tableBytes: 0,
    pmf: () => uniformPmf(ask),
    encode(_, symbols, residues, bits) {
      for (let i = 0; i < symbols.length; i++) symbols[i] = residues[i] | (bits[i] << level);
    },
    decode(_, valid, symbols, erased = []) {
      const bits = new Uint8Array(symbols.length);
      for (let i = 0; i < bits.length; i++) bits[i] = symbols[i] >> level;
      for (const at of erased) valid[Math.floor(at / n)] = 0;
      return bits;
    },
  };
}
