// Lists of only the words that carry data (Rafie Borujeny et al., Remark 2).
import { ShapecodeError } from "../../../core/errors.js";
import { bitsOf } from "../../../core/math/bigints.js";
import type { Structure } from "../code.js";
import { unionMapping } from "../indexing/classes.js";
import type { TypeClass, Union } from "../union.js";
import { bestWords, entriesOf, type ListEntry, listTable, longestList, type Scored, unsorted } from "./search.js";

/** The words that begin with `prefix`, and go on as any word of `classes`. */
interface Branch {
  readonly prefix: Uint8Array;
  readonly classes: readonly TypeClass[];
}

/** There are about n branches, and the search of each takes n steps or more. */
const MAX_BRANCHED_LENGTH = 4096;

/** The first 2^k words: some whole classes, and in the next one, those that come before a certain word. */
function usedBranches(union: Union): Branch[] {
  const { n, classes, firstRanks, indexBits } = union;
  const [end, bound] = [1n << BigInt(indexBits), new Uint8Array(n)];
  unionMapping(union, indexBits + 1).encode(1, bound, bitsOf(end));
  const cut = firstRanks.filter((rank) => rank <= end).length - 1;
  const branches: Branch[] = cut > 0 ? [{ prefix: new Uint8Array(0), classes: classes.slice(0, cut) }] : [];
  const without = ({ composition, size }: TypeClass, amplitude: number, left: number): TypeClass => ({
    composition: composition.map((count, a) => count - Number(a === amplitude)),
    size: (size * BigInt(composition[amplitude])) / BigInt(left),
  });
  for (let i = 0, rest = classes[cut]; i < n; rest = without(rest, bound[i], n - i), i++) {
    for (let a = 0; a < bound[i]; a++) {
      if (rest.composition[a] === 0) continue;
      branches.push({ prefix: bound.slice(0, i + 1).fill(a, i), classes: [without(rest, a, n - i)] });
    }
  }
  return branches;
}

/** With no spread the unused words lie together, too many to pass over. So each branch of used ones is searched. */
function byBranches(union: Union, { order, metrics }: Scored, count: number): ListEntry[] {
  if (union.n > MAX_BRANCHED_LENGTH) {
    const message = `listDecode: without spread, usedOnly takes n up to ${MAX_BRANCHED_LENGTH}, got ${union.n}`;
    throw new ShapecodeError("TOO_LARGE", message);
  }
  function search({ prefix, classes }: Branch, length: number): ListEntry[] {
    const rest = order.filter((position) => position >= prefix.length);
    const { words, scores } = bestWords(union, { order: rest, metrics }, listTable(classes, length));
    const start = prefix.reduce((total, amplitude, position) => total + metrics[position][amplitude], 0);
    return entriesOf(unsorted({ words, scores: scores.map((score) => start + score) }, rest, prefix), union.n);
  }

  const byScore = (a: { score: number }, b: { score: number }): number => b.score - a.score;
  const branches = usedBranches(union).map((branch) => ({ ...branch, score: search(branch, 1)[0].score }));
  let list: ListEntry[] = [];
  for (const branch of branches.sort(byScore)) {
    const room = count - list.filter(({ score }) => score >= branch.score).length;
    if (room === 0) break;
    list = list.concat(search(branch, room)).sort(byScore).slice(0, count);
  }
  return list;
}

/** A spread leaves at least every second word in use, so a list a few times longer has enough of them. */
function byFiltering(structure: Structure, scored: Scored, count: number): ListEntry[] {
  const { n, classes, indexed, indexBits, size } = structure;
  const longest = longestList(structure);
  for (let length = 2 * count + 16; ; length *= 4) {
    const list = unsorted(bestWords(structure, scored, listTable(classes, Math.min(length, longest))), scored.order);
    const valid = new Uint8Array(list.scores.length);
    indexed.decode(valid.length, new Uint8Array(valid.length * indexBits), valid, list.words);
    const used = entriesOf(list, n).filter((_, i) => valid[i]);
    if (used.length >= count || valid.length === Number(size)) return used.slice(0, count);
    if (length >= longest) {
      const problem = `only ${used.length} of the best ${longest} words carry data`;
      throw new ShapecodeError("TOO_LARGE", `listDecode: ${problem}; ask for fewer, or spread by a larger multiplier`);
    }
  }
}

export function usedWords(structure: Structure, scored: Scored, count: number): ListEntry[] {
  const isAllUsed = structure.size === 1n << BigInt(structure.indexBits);
  return (structure.spread || isAllUsed ? byFiltering : byBranches)(structure, scored, count);
}
