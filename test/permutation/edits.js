// Every single error in a word, for the tests of the codes that repair them.
import { range } from "../support/data.js";

export const deletionsOf = (word) => range(word.length).map((at) => [...word].toSpliced(at, 1));

export const insertionsOf = (word, symbols) =>
  range(word.length + 1).flatMap((at) => symbols.map((symbol) => [...word].toSpliced(at, 0, symbol)));

export const substitutionsOf = (word, symbols) =>
  range(word.length).flatMap((at) =>
    symbols.filter((symbol) => symbol !== word[at]).map((symbol) => [...word].with(at, symbol)),
  );

/** A result as text, which is far quicker to compare. */
export const textOf = ({ bits, valid, word }) => [bits, valid, word].map((part) => part?.join()).join(" ");
