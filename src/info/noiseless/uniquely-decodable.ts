import * as v from "valibot";
import { isList, type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { listOf, parseOptions } from "../../core/options.js";
import { ALPHABET, wordOption } from "./graph.js";

/** In all the words together. */
const MAX_SYMBOLS = 2 ** 22;

const schema = v.strictObject({ words: listOf(wordOption(0), MAX_SYMBOLS) });

/** The prefixes of the words, numbered from the empty one, with Aho and Corasick's links. */
interface Prefixes {
  /** For each word, its prefixes by length. */
  readonly ofWord: readonly (readonly number[])[];
  readonly length: Int32Array;
  /** A word that starts with the prefix. */
  readonly word: Int32Array;
  /** How many of the words it is. */
  readonly copies: Int32Array;
  /** Its longest proper suffix that is a prefix too. */
  readonly suffix: Int32Array;
  /** Its longest proper suffix that is a word, or else 0. */
  readonly wordSuffix: Int32Array;
}

/** For words that are not empty, longest first. */
function prefixesOf(words: readonly number[][], symbols: number): Prefixes {
  const [length, word, copies, suffix, wordSuffix] = Array.from({ length: 5 }, () => new Int32Array(symbols + 1));
  const ofWord = words.map(() => [0]);
  const children = new Map<number, number>();
  const follow = (prefix: number, symbol: number): number => {
    while (prefix > 0 && !children.has(prefix * ALPHABET + symbol)) prefix = suffix[prefix];
    return children.get(prefix * ALPHABET + symbol) ?? 0;
  };
  // Level by level, since links lead to shorter prefixes.
  for (let at = 0; at < words[0].length; at++) {
    for (let w = 0; w < words.length && at < words[w].length; w++) {
      const parent = ofWord[w][at];
      const symbol = words[w][at];
      let prefix = children.get(parent * ALPHABET + symbol);
      if (prefix === undefined) {
        prefix = children.size + 1;
        const link = follow(suffix[parent], symbol);
        children.set(parent * ALPHABET + symbol, prefix);
        length[prefix] = at + 1;
        word[prefix] = w;
        suffix[prefix] = link;
        wordSuffix[prefix] = copies[link] > 0 ? link : wordSuffix[link];
      }
      ofWord[w].push(prefix);
      if (at + 1 === words[w].length) copies[prefix]++;
    }
  }
  return { ofWord, length, word, copies, suffix, wordSuffix };
}

/** Sardinas and Patterson's test, run from the right so that what dangles is always one of the prefixes. */
function aWordDangles({ ofWord, length, word, copies, suffix, wordSuffix }: Prefixes): boolean {
  // What dangles when a prefix is cut from the end of a longer word.
  const heads: (number[] | undefined)[] = new Array<undefined>(length.length);
  const dangling = new Set<number>();
  for (const prefixes of ofWord) {
    const end = prefixes.length - 1;
    for (let tail = suffix[prefixes[end]]; tail > 0; tail = suffix[tail]) {
      (heads[tail] ??= []).push(prefixes[end - length[tail]]);
      if (copies[tail] > 0) dangling.add(prefixes[end - length[tail]]);
    }
  }
  for (const prefix of dangling) {
    if (copies[prefix] > 0) return true;
    for (const head of heads[prefix] ?? []) dangling.add(head);
    for (let tail = wordSuffix[prefix]; tail > 0; tail = wordSuffix[tail]) {
      dangling.add(ofWord[word[prefix]][length[prefix] - length[tail]]);
    }
  }
  return false;
}

/**
 * Whether no string splits into `words` in two ways. A repeated word or an empty one makes it false.
 * @param words - Arrays of symbols from 0 to 65535.
 * @throws ShapecodeError if the words have more than 2^22 symbols together.
 * @example isUniquelyDecodable([[0], [0, 1], [1, 0]]); // false: 010 splits in two ways
 */
export function isUniquelyDecodable(words: readonly Numbers[]): boolean {
  const symbols = isList(words) ? sum(Array.from(words, (word) => (isList(word) ? word.length : 0))) : 0;
  if (symbols > MAX_SYMBOLS) {
    const need = `at most ${MAX_SYMBOLS} symbols together`;
    throw new ShapecodeError("TOO_LARGE", `isUniquelyDecodable: words must have ${need}, got ${symbols}`);
  }
  const sorted = parseOptions("isUniquelyDecodable", schema, { words }).words.sort((a, b) => b.length - a.length);
  if (sorted[sorted.length - 1].length === 0) return false;
  const prefixes = prefixesOf(sorted, symbols);
  return prefixes.copies.every((copies) => copies < 2) && !aWordDangles(prefixes);
}
