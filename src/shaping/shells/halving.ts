// The tables of divide-and-conquer shell mapping (Schulte and Steiner, Sec. III-D), for any n.
//
// A part of a word splits into a first half, which is the longer, and a second. Inside a shell, parts go by the weight
// of the first half in the order of `splitAt`, then by the index of the first half, then by that of the second.
import { sum } from "../../core/arrays.js";
import { shellSizes } from "../../core/math/shells.js";
import type { TrellisShape } from "../trellis/trellis.js";
import { sharesOf } from "./counts.js";

type Shape = Required<TrellisShape>;

export interface HalvingTable {
  /** Little-endian 32-bit limbs: a row for each part, and a last one for the index at which each shell begins. */
  readonly counts: Uint32Array;
  readonly firstShell: number;
  /** For each part, the part that is its first half. */
  readonly firsts: Int32Array;
  readonly k: number;
  /** For each weight, where its symbols begin in `symbols`. */
  readonly leaves: Int32Array;
  /** Of the parts, rising from 1 to n. There are at most two for each halving. */
  readonly lengths: Int32Array;
  readonly levels: number;
  /** For each row, the limbs of a count: at least 2, and never fewer than in the rows before. */
  readonly limbs: Int32Array;
  readonly n: number;
  /** For each row, where it begins in `counts`. */
  readonly origins: Int32Array;
  readonly parts: number;
  readonly q: number;
  /** For each symbol, how many of its weight come before it. */
  readonly ranks: Uint8Array;
  readonly seconds: Int32Array;
  /** By rising weight. */
  readonly symbols: Uint8Array;
  readonly weights: Int32Array;
}

/** The weight of the first half at each turn. Even splits are the likeliest, so a search from the middle ends soon. */
export function splitAt(weight: number, turn: number): number {
  return (weight >> 1) + (turn & 1 ? (turn + 1) >> 1 : -(turn >> 1));
}

function partLengths(n: number): number[] {
  const lengths = new Set([n]);
  for (const length of lengths) if (length > 1) lengths.add((length + 1) >> 1).add(length >> 1);
  return [...lengths].sort((a, b) => a - b);
}

function limbsOf({ n, weights }: Shape, sizeBits: number): number[] {
  const bits = partLengths(n).map((length) => Math.min(sizeBits, length * Math.log2(weights.length) + 1));
  return [...bits, sizeBits].map((count) => Math.max(2, Math.ceil(count / 32)));
}

/** The memory that the tables take, if the number of words lighter than `levels` has `sizeBits` bits. */
export function halvingBytes(shape: Shape, sizeBits: number): number {
  return 4 * shape.levels * (1 + sum(limbsOf(shape, sizeBits)));
}

/** The words of `length` symbols at each level. */
function shellsOf({ levels, weights }: Shape, length: number): bigint[] {
  const shells: bigint[] = [];
  for (const size of shellSizes(length, weights)) if (shells.push(size) === levels) break;
  while (shells.length < levels) shells.push(0n);
  return shells;
}

function shellStarts(shape: Shape): bigint[] {
  let start = 0n;
  return shellsOf(shape, shape.n).map((size, level) => (level < shape.firstShell ? 0n : (start += size) - size));
}

function writeLimbs(counts: Uint32Array, at: number, value: bigint): void {
  const hex = value.toString(16);
  for (let end = hex.length; end > 0; end -= 8) counts[at++] = parseInt(hex.slice(Math.max(0, end - 8), end), 16);
}

export function buildHalving(shape: Shape, sizeBits: number): HalvingTable {
  const { firstShell, k, levels, n, weights } = shape;
  const lengths = Int32Array.from(partLengths(n));
  const limbs = Int32Array.from(limbsOf(shape, sizeBits));
  const origins = limbs.map((_, row) => levels * sum(limbs.subarray(0, row)));
  const counts = new Uint32Array(levels * sum(limbs));
  origins.forEach((origin, row) => {
    const values = row < lengths.length ? shellsOf(shape, lengths[row]) : shellStarts(shape);
    values.forEach((value, level) => writeLimbs(counts, origin + level * limbs[row], value));
  });
  let lighter = 0;
  return {
    counts,
    firstShell,
    firsts: lengths.map((length) => lengths.indexOf((length + 1) >> 1)),
    k,
    leaves: Int32Array.from(shellsOf(shape, 1), (size) => (lighter += Number(size)) - Number(size)),
    lengths,
    levels,
    limbs,
    n,
    origins,
    parts: lengths.length,
    q: weights.length,
    ranks: Uint8Array.from(weights, (weight, a) => weights.slice(0, a).filter((other) => other === weight).length),
    seconds: lengths.map((length) => lengths.indexOf(length >> 1)),
    symbols: Uint8Array.from(weights.keys()).sort((a, b) => weights[a] - weights[b] || a - b),
    weights: Int32Array.from(weights, (weight) => Math.min(weight, levels)),
  };
}

/** The frequency of each symbol over the first 2^k words, from the whole shells of parts passed over. */
export function halvingPmf(shape: Shape): number[] {
  const { firstShell, k, n, weights } = shape;
  const known = new Map<number, bigint[]>();
  function wordsAt(length: number, weight: number): bigint {
    const shells = known.get(length) ?? shellsOf(shape, length);
    known.set(length, shells);
    return weight < 0 ? 0n : shells[weight];
  }

  const occurrences = weights.map(() => 0n);
  function addShell(length: number, weight: number, times: bigint): void {
    if (times === 0n) return;
    weights.forEach((own, a) => (occurrences[a] += times * BigInt(length) * wordsAt(length - 1, weight - own)));
  }

  /** Adds each part of the shell that comes before `index` `times` times, and the one at it `timesLast` times. */
  function addUpTo(length: number, weight: number, index: bigint, times: bigint, timesLast: bigint): void {
    if (length === 1) {
      for (let a = 0; index >= 0n; a++) if (weights[a] === weight) occurrences[a] += index-- > 0n ? times : timesLast;
      return;
    }
    const [first, second] = [(length + 1) >> 1, length >> 1];
    for (let turn = 0; ; turn++) {
      const split = splitAt(weight, turn);
      const [firsts, seconds] = [wordsAt(first, split), wordsAt(second, weight - split)];
      if (index < firsts * seconds) {
        const [high, low] = [index / seconds, index % seconds];
        addShell(second, weight - split, times * high);
        addUpTo(first, split, high, times * seconds, times * low + timesLast);
        addUpTo(second, weight - split, low, times, timesLast);
        return;
      }
      addShell(first, split, times * seconds);
      addShell(second, weight - split, times * firsts);
      index -= firsts * seconds;
    }
  }

  let [level, last] = [firstShell, (1n << BigInt(k)) - 1n];
  for (; last >= wordsAt(n, level); last -= wordsAt(n, level++)) addShell(n, level, 1n);
  addUpTo(n, level, last, 1n, 1n);
  return sharesOf(occurrences);
}
