import { describe, expect, test } from "vitest";
import { bigintFromBits } from "../../src/core/math/bigints.js";
import { Random } from "../../src/core/random.js";
import { fromSpec } from "../../src/sim/index.js";
import { backends, expectRefusal, expectSame, randomBits, range, sha256 } from "../support/data.js";
import { decodeReceived, decodeWords, rubbish } from "../support/received.js";
import { expectIndependent, testBits, testCodec } from "./codec.js";
import { specs, labelOf } from "./specs.js";

// By shape, since some matchers are codebooks too.
const rows = specs.filter((spec) => "unrank" in fromSpec(spec)).map((spec) => [labelOf(spec), spec]);

function* take(words, count) {
  for (const word of words) {
    if (count-- === 0) return;
    yield word;
  }
}

describe.each(rows)("%s", (_, spec) => {
  const code = fromSpec(spec);
  const { size } = code;
  const drawn = range(4).map((seed) => bigintFromBits(randomBits(size.toString(2).length + 8, seed)) % size);
  const indices = [0n, size - 1n, size / 2n, ...drawn];

  test("numbers its words alike on both backends, from its spec and in every release", () => {
    const again = JSON.parse(JSON.stringify(code.spec));
    const [wasm, js] = backends.map((backend) => fromSpec(again, { backend }));
    const words = (book) => Int32Array.from(indices.flatMap((index) => [...book.unrank(index)]));
    expectSame(words(wasm), words(js));
    expect([js.spec, Object.isFrozen(js)]).toStrictEqual([code.spec, true]);
    expect(sha256(Buffer.from(`${size} ${words(code).join()}`)).slice(0, 16)).toMatchSnapshot();
  });

  test("ranks what it unranks, and iterates lazily in that order", () => {
    for (const index of indices) {
      expect([code.has(code.unrank(index)), code.rank([...code.unrank(index)])]).toEqual([true, index]);
    }
    const first = [...take(code, 200)];
    expect(first.map((word) => code.rank(word))).toEqual(range(Math.min(200, Number(size))).map(BigInt));
  });

  test("gives words that are the caller's own", () => {
    const words = () => [code.unrank(0n), ...take(code, 2)];
    const [kept, spoilt] = [words().map((word) => word.slice()), words()];
    for (const word of spoilt) word.fill(99);
    expect(words()).toEqual(kept);
  });

  test("has a changed word only if that word has a rank of its own", () => {
    const word = [...code.unrank(drawn[0])];
    for (const value of [-1, 0, 1, word[0], 2 ** 31, 0.5, NaN]) {
      const changed = word.with(-1, value);
      if (code.has(changed)) expect([...code.unrank(code.rank(changed))]).toEqual(changed);
      else expectRefusal(() => code.rank(changed), "INVALID_INPUT");
    }
    expect([code.has([...word, 0]), code.has(word.slice(1))]).toEqual([false, false]);
  });

  test("refuses an index that it does not have", () => {
    for (const index of [-1n, size]) expectRefusal(() => code.unrank(index), "OUT_OF_RANGE");
    for (const index of [0.5, "1", undefined]) expectRefusal(() => code.unrank(index), "INVALID_INPUT");
  });

  if (!("encode" in code) || code.k === 0) return;
  testCodec(spec, "encode");

  test.each(backends)("gives its bits back on %s", (backend) => {
    const codec = fromSpec(spec, { backend });
    const bits = testBits(code.k, 9);
    const words = codec.encode(bits);
    const decoded = decodeWords(codec, words);
    expectSame(decoded.bits, bits);
    expectSame(decoded.valid, new Uint8Array(9).fill(1));
    expect(code.has(words.subarray(-code.n))).toBe(true);
  });

  // A matcher has its own suite, and a code that finds its own boundaries reads a stream, not blocks.
  if ("rateLoss" in code || "resynchronize" in code) return;

  test.each(backends)("decodes a block alike whatever its neighbours, and finds none in NaN, on %s", (backend) => {
    const codec = fromSpec(spec, { backend });
    const word = Float32Array.from(codec.encode(randomBits(code.k)));
    const blocks = [word.map(() => NaN), word, Float32Array.from(rubbish(code.n, new Random(1))), word.toReversed()];
    expect(expectIndependent((received) => decodeReceived(codec, received), blocks).valid[0]).toBe(0);
  });
});
