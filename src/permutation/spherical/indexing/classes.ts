// Ranks run through the classes in turn, and through each in lexicographic order (Rafie Borujeny et al., Algorithm 3).
// The blocks of a call are dealt out to their classes, so that the ranking kernel of each runs once.
import { blocksOf, indices } from "../../../core/arrays.js";
import { lazy, RecentTables } from "../../../core/lazy.js";
import { bigintToBits } from "../../../core/math/bigints.js";
import type { Mapping } from "../../../shaping/matcher.js";
import { rankingMapping } from "../../../shaping/ranking/mapping.js";
import { classTable, compositionsOf, type Union } from "../union.js";

const MAPPING_CACHE_BYTES = 2 ** 24;

/** Of ascending rows of `width` values, the last that does not come after the one at `values[at]`; else the first. */
function findRow(rows: Uint8Array | Int32Array, width: number, values: typeof rows, at: number): number {
  let low = 0;
  for (let high = rows.length / width; high - low > 1;) {
    const middle = (low + high) >> 1;
    let i = 0;
    while (i < width - 1 && rows[middle * width + i] === values[at + i]) i++;
    if (rows[middle * width + i] <= values[at + i]) low = middle;
    else high = middle;
  }
  return low;
}

/** Finds the class of a word. One that has none gets some class, whose kernel then refuses it. */
function classFinder(union: Union): (words: Uint8Array, at: number) => number {
  const { borders, classes, n, p } = classTable(compositionsOf(union));
  const rowOf = (member: number): Int32Array => blocksOf(borders, p + 1, member);
  const members = indices(classes).sort((a, b) => {
    let i = 0;
    while (i < p && borders[a * (p + 1) + i] === borders[b * (p + 1) + i]) i++;
    return borders[a * (p + 1) + i] - borders[b * (p + 1) + i];
  });
  const rows = new Int32Array(borders.length);
  members.forEach((member, row) => rows.set(rowOf(member), row * (p + 1)));
  const below = new Int32Array(p + 1);
  return (words, at) => {
    for (let a = 1; a <= p; a++) below[a] = 0;
    for (let i = at; i < at + n; i++) below[words[i] + 1]++;
    for (let a = 1; a <= p; a++) below[a] += below[a - 1];
    return members[findRow(rows, p + 1, below, 0)];
  };
}

/** For each class that occurs, its blocks. */
function deal(blocks: number, classOf: (block: number) => number): Map<number, number[]> {
  const hands = new Map<number, number[]>();
  for (let block = 0; block < blocks; block++) {
    const member = classOf(block);
    if (!hands.get(member)?.push(block)) hands.set(member, [block]);
  }
  return hands;
}

/** Writes the integer at `from[fromAt]` plus `sign` times `term`, all as bits. @returns Whether it fits. */
function addBits(
  to: Uint8Array,
  toAt: number,
  from: Uint8Array,
  fromAt: number,
  term: Uint8Array,
  sign: number,
): boolean {
  let carry = 0;
  for (let i = term.length - 1; i >= 0; i--, carry >>= 1) {
    carry += from[fromAt + i] + sign * term[i];
    to[toAt + i] = carry & 1;
  }
  return carry === 0;
}

/** Ranks of k bits to words of amplitudes below p. A word whose rank needs more bits is not valid. */
export function unionMapping(union: Union, k: number): Mapping {
  const { n, classes, backend } = union;
  const mappings = new RecentTables<Mapping>(MAPPING_CACHE_BYTES);
  const mappingOf = (member: number): Mapping =>
    mappings.get(String(member), () => rankingMapping({ ...classes[member], k, backend }));
  if (classes.length === 1) return mappingOf(0);

  const reached = union.firstRanks.filter((rank) => rank >> BigInt(k) === 0n);
  const firstRanks = new Uint8Array(reached.length * k);
  reached.forEach((rank, member) => bigintToBits(rank, blocksOf(firstRanks, k, member)));
  const finder = lazy(() => classFinder(union));

  return {
    encode(blocks, words, ranks) {
      for (const [member, hand] of deal(blocks, (block) => findRow(firstRanks, k, ranks, block * k))) {
        const [ownRanks, ownWords] = [new Uint8Array(hand.length * k), new Uint8Array(hand.length * n)];
        const first = blocksOf(firstRanks, k, member);
        hand.forEach((block, i) => addBits(ownRanks, i * k, ranks, block * k, first, -1));
        mappingOf(member).encode(hand.length, ownWords, ownRanks);
        hand.forEach((block, i) => words.set(blocksOf(ownWords, n, i), block * n));
      }
    },

    decode(blocks, ranks, valid, words) {
      const classAt = finder();
      valid.fill(0);
      for (const [member, hand] of deal(blocks, (block) => classAt(words, block * n))) {
        if (member >= reached.length) continue;
        const [ownRanks, ownWords] = [new Uint8Array(hand.length * k), new Uint8Array(hand.length * n)];
        const [first, isOwn] = [blocksOf(firstRanks, k, member), new Uint8Array(hand.length)];
        hand.forEach((block, i) => ownWords.set(blocksOf(words, n, block), i * n));
        mappingOf(member).decode(hand.length, ownRanks, isOwn, ownWords);
        hand.forEach(
          (block, i) => (valid[block] = isOwn[i] & Number(addBits(ranks, block * k, ownRanks, i * k, first, 1))),
        );
      }
      clearInvalid(ranks, k, valid);
    },
  };
}

/** Blocks that are not valid give zeros. */
export function clearInvalid(bits: Uint8Array, k: number, valid: Uint8Array): void {
  for (let block = 0; block < valid.length; block++) if (!valid[block]) bits.fill(0, block * k, (block + 1) * k);
}
