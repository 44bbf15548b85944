import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { firstReturnWords, isUniquelyDecodable } from "../../src/info/index.js";
import { allWords, expectRefusal, range } from "../support/data.js";

const wordsOf = (text) => text.split(" ").map((word) => Array.from(word, Number));
const edge = (from, to, word, duration) => ({ from, to, word: Array.from(word, Number), duration });

/** The test as textbooks give it, on sets of suffixes. */
function sardinasPatterson(words) {
  const cut = (head, word) => (word.length > head.length && word.startsWith(head) ? [word.slice(head.length)] : []);
  const dangling = new Set(words.flatMap((a) => words.flatMap((b) => cut(a, b))));
  for (const rest of dangling) {
    for (const word of words) for (const next of [...cut(rest, word), ...cut(word, rest)]) dangling.add(next);
  }
  return new Set(words).size === words.length && !words.some((word) => dangling.has(word));
}

describe("isUniquelyDecodable", () => {
  test("known sets", () => {
    const sets = ["01 011 001 0011", "0 01 11", "0", "0 01 10", "1 011 01110 1110 10011", "0 0", "0 "];
    expect(sets.map((set) => isUniquelyDecodable(wordsOf(set)))).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
    expect(isUniquelyDecodable([[0], [...new Uint8Array(20000), 1], [1, 0]])).toBe(false);
    expect(isUniquelyDecodable([Uint8Array.of(1, 2), [12], [65535]])).toBe(true);
  });

  test("agrees with the textbook test", () => {
    const random = new Random(1);
    for (let trial = 0; trial < 1000; trial++) {
      const word = () => range(1 + random.below(6)).map(() => random.below(2 + (trial % 2)));
      const words = range(2 + random.below(5)).map(word);
      expect(isUniquelyDecodable(words), words.join(" ")).toBe(sardinasPatterson(words.map((w) => w.join(""))));
    }
  });

  test("bad input", () => {
    expectRefusal(() => isUniquelyDecodable(["01"]), "INVALID_OPTION", /words\[0\]/);
    expectRefusal(() => isUniquelyDecodable([[0.5]]), "OUT_OF_RANGE");
    expectRefusal(() => isUniquelyDecodable(new Array(100).fill(new Uint8Array(65536))), "TOO_LARGE");
  });
});

describe("firstReturnWords", () => {
  test("the four words of (6.86), however many are asked for", () => {
    const edges = [edge(0, 1, "0"), edge(0, 1, "00"), edge(1, 0, "1"), edge(1, 0, "11")];
    expect(firstReturnWords({ edges, state: 0, count: 99 })).toEqual(wordsOf("01 001 011 0011"));
    expect(firstReturnWords({ edges, state: 1, count: 2 })).toEqual(wordsOf("10 100"));
  });

  test("an endless set, against all short strings", () => {
    const next = [
      [1, 2, 0],
      [2, 1, 3],
      [0, 1, 1],
      [3, 3, 3],
    ];
    const edges = next.flatMap((row, from) => row.map((to, symbol) => edge(from, to, [symbol])));
    const firstReturn = (word, at = 0) => word.findIndex((symbol) => (at = next[at][symbol]) === 0) + 1;
    const expected = range(7).flatMap((i) => allWords(i + 1, 3).filter((word) => firstReturn(word) === word.length));
    expect(firstReturnWords({ edges, state: 0, count: expected.length })).toEqual(expected);
  });

  test("real durations decide the order, and tie in spite of rounding", () => {
    const edges = [edge(7, 7, "2", 0.3), edge(7, 9, "1", 0.1), edge(9, 7, "1", 0.2), edge(7, 7, "333", 0.25)];
    expect(firstReturnWords({ edges, state: 7, count: 3 })).toEqual(wordsOf("333 11 2"));
  });

  test("2^100 words of one length, or walks of one word, are not searched through", () => {
    const ring = (labels) => range(100).flatMap((i) => labels.map((label) => edge(i, (i + 1) % 100, label)));
    const words = firstReturnWords({ edges: ring(["1", "0"]), state: 0, count: 3 });
    expect(words.map((word) => parseInt(word.join(""), 2))).toEqual([0, 1, 2]);
    expect(firstReturnWords({ edges: ring(["0", "0"]), state: 0, count: 3 })).toHaveLength(1);
  });

  test("no way back, and bad input", () => {
    const edges = [edge(0, 1, "0"), edge(1, 1, "1")];
    expect(firstReturnWords({ edges, state: 0, count: 5 })).toEqual([]);
    expectRefusal(() => firstReturnWords({ edges, state: 2, count: 5 }), "OUT_OF_RANGE", /state/);
    const bare = [{ from: 0, to: 0, duration: 1 }];
    expectRefusal(() => firstReturnWords({ edges: bare, state: 0, count: 1 }), "INVALID_OPTION", /word is required/);
    const long = [edge(0, 1, "0"), edge(1, 1, "1".repeat(60000)), edge(1, 2, "0", 1e9), edge(2, 0, "0")];
    const endless = [...long, ...range(3000).map(() => edge(1, 0, "1", 1e12))];
    expectRefusal(() => firstReturnWords({ edges: endless, state: 0, count: 1e9 }), "TOO_LARGE", /count can be/);
  });
});
