import { describe, expect, test } from "vitest";
import { blocksOf } from "../../../src/core/arrays.js";
import { Random } from "../../../src/core/random.js";
import { measureResynchronization, selfSynchronizingCode } from "../../../src/permutation/index.js";
import { backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../../support/data.js";
import { deletionsOf, insertionsOf, substitutionsOf, textOf } from "../edits.js";

const [six, seven] = [3, 4].map((highs) => selfSynchronizingCode({ segments: [3, highs] }));

describe("decode", () => {
  test.each(backends)("gives every word of a long stream that lost up to a symbol a segment, on %s", (backend) => {
    for (const segments of [
      [3, 3],
      [5, 3],
      [17, 70],
    ]) {
      const code = selfSynchronizingCode({ segments, backend });
      const blocks = Math.ceil(1e5 / code.n);
      const [bits, random] = [randomBits(blocks * code.k), new Random(1)];
      const kept = new Uint8Array(blocks * code.n).fill(1);
      for (let i = 0, at = 0; i < 2 * blocks; at += segments[i++ % 2]) {
        kept[at + random.below(segments[i % 2])] = random.below(2);
      }
      const decoded = code.decode(code.encode(bits).filter((_, i) => kept[i]));
      expectSame(decoded.bits, bits);
      expectSame(decoded.valid, new Uint8Array(blocks).fill(1));
    }
  });

  test.each([
    [3, 3],
    [3, 4],
    [4, 3],
    [4, 4],
  ])("treats any one error among words of %i + %i as decodeWord does", (...segments) => {
    const code = selfSynchronizingCode({ segments });
    const symbols = [...range(code.n), NaN];
    const words = [...code];
    words.forEach((word, i) => {
      const [before, after] = [words[(5 * i + 1) % words.length], words[(3 * i) % words.length]];
      const damaged = [...deletionsOf(word), ...insertionsOf(word, symbols), ...substitutionsOf(word, symbols)];
      const pieces = damaged.flatMap((received) => [[...before], received, [...after]]);
      const results = pieces.map((piece) => code.decodeWord(piece));
      const [bits, valid] = ["bits", "valid"].map((field) => results.flatMap((result) => [...result[field]]));
      expect(textOf(code.decode(pieces.flat()))).toBe(textOf({ bits, valid }));
    });
  });

  test("is back in step within two words of any burst", () => {
    const random = new Random(3);
    for (const code of [six, seven, selfSynchronizingCode({ segments: [12, 9] })]) {
      const bits = randomBits(4 * code.k);
      const words = code.encode(bits);
      for (const trial of range(300)) {
        const burst = range(trial % 40).map(() => random.below(code.n + 1));
        const decoded = code.decode([...words.subarray(0, random.below(words.length)), ...burst, ...words]);
        const tail = { bits: decoded.bits.subarray(-3 * code.k), valid: decoded.valid.subarray(-3) };
        expect(textOf(tail)).toBe(textOf({ bits: blocksOf(bits, code.k, 1, 4), valid: [1, 1, 1] }));
      }
    }
  });

  test.each([0, 6, -1])("gives as many lost blocks as a long stretch of %i stands for", (symbol) => {
    const word = [...seven.unrank(5)];
    const { valid } = seven.decode([...word, ...word, ...Array(70000).fill(symbol), ...word, ...word]);
    expectSame(valid, new Uint8Array(10004).fill(1, 0, 2).fill(1, -2));
  });

  test("takes a stream of any length", () => {
    expect([[], [1], [0, 0, 0, 0]].map((symbols) => [...six.decode(symbols).valid])).toEqual([[], [], [0]]);
    expectRefusal(() => six.decode("012345"), "INVALID_INPUT");
  });
});

describe("resynchronize", () => {
  test("follows the examples of section IV-A", () => {
    expect(six.resynchronize([0, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5])).toEqual([
      { start: 0, deletions: [1, 0], metrics: [2, 5, 3, 4] },
      { start: 5, deletions: [0, 0], metrics: [6, 3, 5, 2] },
    ]);
    const starts = (symbols, lookAhead) => six.resynchronize(symbols, { lookAhead }).map(({ start }) => start);
    const leaked = [0, 1, 2, 5, 4, 2, 0, 1, 2, 3, 4, 5];
    expect([starts(leaked, false), starts(leaked, true)]).toEqual([
      [0, 5],
      [0, 6],
    ]);
    expect(six.resynchronize(leaked.slice(0, 6), { lookAhead: true })[0].deletions).toEqual([0, 0]);
    expect(starts([0, 1, 3], false)).toEqual([]);
  });

  test.each(backends)("scores a long stream as its definition does, on %s", (backend) => {
    const code = selfSynchronizingCode({ segments: [4, 19], backend });
    const random = new Random(2);
    const symbols = [...code.encode(randomBits(1500 * code.k))].flatMap((s) =>
      random.below(20) ? [s] : [[], [23], [s, 0]][random.below(3)],
    );
    const metric = (start, lows, highs) =>
      range(lows + highs).reduce((total, i) => {
        const symbol = symbols[start + i];
        return total + ((i < lows ? symbol < 4 : symbol >= 4 && symbol < 23) ? 1 : -1);
      }, 0);
    const expected = [];
    for (let start = 0; start + 21 <= symbols.length;) {
      const metrics = range(4).map((i) => metric(start, 4 - (i & 1), 19 - (i >> 1)));
      const isWhole = start + 23 === symbols.length || metric(start + 23, 4, 19) === 23;
      const best = isWhole ? 0 : metrics.indexOf(Math.max(...metrics));
      expected.push({ start, deletions: [best & 1, best >> 1], metrics });
      start += 23 - (best & 1) - (best >> 1);
    }
    expect(JSON.stringify(code.resynchronize(symbols, { lookAhead: true }))).toBe(JSON.stringify(expected));
  });

  test("declares and locates deletions as in tables III and IV", () => {
    const shares = (field, deletion, words) =>
      [six, seven].map((code) => {
        const counts = measureResynchronization({ code, words, deletion, seed: 1 });
        return counts[field] / counts.made;
      });
    expectClose(shares("declared", 0.09, 6e4), [0.9799, 0.9886], 0.006);
    expectClose(shares("located", 0.009, 2e5), [0.994, 0.9927], 0.004);
  });

  test("takes fewer substitutions for deletions if it looks ahead", () => {
    const noise = { code: six, words: 2e4, substitution: 0.01, downward: true, seed: 1 };
    const [plain, ahead] = [false, true].map((lookAhead) => measureResynchronization({ ...noise, lookAhead }));
    expect(plain.made).toBe(0);
    expect(ahead.declared).toBeLessThan(plain.declared / 2);
  });
});
