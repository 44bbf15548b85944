// Every spherical code is a union of type classes, each the permutations of one word, all of one energy.
import { sum } from "../../core/arrays.js";
import { bitsFor } from "../../core/codebook.js";
import { lazy } from "../../core/lazy.js";
import { ratio } from "../../core/math/bigints.js";
import type { Backend } from "../../wasm/backend.js";

export interface TypeClass {
  readonly composition: readonly number[];
  /** Its words, not counting signs. */
  readonly size: bigint;
}

/** The index i of a block's data goes to the word of rank (multiplier i + offset) mod size. */
export interface Spread {
  readonly multiplier: bigint;
  readonly offset: bigint;
}

interface UnionParts {
  readonly classes: readonly TypeClass[];
  /** The p amplitudes, ascending. */
  readonly levels: readonly number[];
  /** Whether each sample also has a sign: Variant II. */
  readonly signed: boolean;
  readonly spread?: Spread;
  readonly backend: Backend;
}

/** Sizes, ranks and indices here are those of the amplitudes alone. */
export interface Union extends UnionParts {
  readonly n: number;
  readonly size: bigint;
  readonly indexBits: number;
  /** The first rank of each class. */
  readonly firstRanks: readonly bigint[];
  /** The sum of a word's squares. */
  readonly energy: number;
  /** Of the amplitudes, over all words. */
  readonly pmf: () => number[];
}

/** The classes as kernels see them. */
export interface ClassTable {
  /** For each class, p + 1 entries: how many of a word's amplitudes are below each, and n. */
  borders: Int32Array;
  classes: number;
  n: number;
  p: number;
}

export const MAX_LENGTH = 65536;

export function createUnion(parts: UnionParts): Union {
  const { classes, levels } = parts;
  const [{ composition }] = classes;
  const n = sum(composition);
  const firstRanks: bigint[] = [];
  let size = 0n;
  for (const member of classes) {
    firstRanks.push(size);
    size += member.size;
  }
  const occurrences = (amplitude: number): bigint =>
    classes.reduce((total, member) => total + member.size * BigInt(member.composition[amplitude]), 0n);
  return {
    ...parts,
    n,
    size,
    indexBits: bitsFor(size),
    firstRanks,
    energy: sum(levels.map((level, amplitude) => composition[amplitude] * level * level)),
    pmf: lazy(() => levels.map((_, amplitude) => ratio(occurrences(amplitude), size) / n)),
  };
}

export function classTable(compositions: readonly (readonly number[])[]): ClassTable {
  const p = compositions[0].length;
  const borders = new Int32Array(compositions.length * (p + 1));
  compositions.forEach((composition, member) => {
    const at = member * (p + 1);
    for (let a = 0; a < p; a++) borders[at + a + 1] = borders[at + a] + composition[a];
  });
  return { borders, classes: compositions.length, n: borders[p], p };
}

export const compositionsOf = ({ classes }: Union): (readonly number[])[] => classes.map((item) => item.composition);

/** 1, 3, 5, ... */
export const oddLevels = (p: number): number[] => Array.from({ length: p }, (_, amplitude) => 2 * amplitude + 1);
