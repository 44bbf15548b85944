import { describe, expect, test } from "vitest";
import { entropy } from "../../src/info/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { allWords, backends, expectClose, expectRefusal, expectSame, randomBits, range } from "../support/data.js";
import { expectIndependent, testBits, testCodec } from "./codec.js";
import { specsOf } from "./specs.js";

// Some codebooks are matchers too.
const codebooks = specsOf("codebook").filter(([, spec]) => "rateLoss" in fromSpec(spec));

function frequencies(symbols, q) {
  const counts = new Array(q).fill(0);
  for (const symbol of symbols) counts[symbol]++;
  return counts.map((count) => count / symbols.length);
}

describe.each([...specsOf("matcher"), ...codebooks])("%s", (_, spec) => {
  testCodec(spec, "encode");

  test.each(backends)("gives its bits back on %s", (backend) => {
    const matcher = fromSpec(spec, { backend });
    const { n, k, pmf } = matcher;
    const blocks = 5 + Math.ceil(50_000 / n);
    const bits = testBits(k, blocks);
    const symbols = matcher.encode(bits);
    const decoded = matcher.decode(symbols);
    expectSame(decoded.bits, bits);
    expectSame(decoded.valid, new Uint8Array(blocks).fill(1));
    expectClose(frequencies(symbols.subarray(4 * n), pmf.length), pmf, 0.01);
    expect(matcher.rateLoss).toBeCloseTo(entropy(pmf) - k / n, 12);
    expectRefusal(() => matcher.decode(new Array(n).fill(pmf.length)), "INVALID_INPUT");
  });

  const { n, k, pmf } = fromSpec(spec);

  test.each(backends)("decodes a block alike whatever its neighbours on %s", (backend) => {
    const { encode, decode } = fromSpec(spec, { backend });
    const word = encode(randomBits(k));
    expectIndependent(decode, [word.toReversed(), word, new Uint8Array(n).fill(pmf.length - 1), word]);
  });

  if (pmf.length ** n > 3e5) return;

  test.each(backends)("marks exactly the words that it sends as valid on %s", (backend) => {
    const matcher = fromSpec(spec, { backend });
    const inputs = allWords(k, 2);
    const sent = matcher.encode(inputs.flat());
    const inputOf = new Map(inputs.map((input, i) => [sent.subarray(i * n, (i + 1) * n).join(), input]));
    expect(inputOf.size).toBe(2 ** k);
    expectClose(frequencies(sent, pmf.length), pmf, 1e-12);

    const words = allWords(n, pmf.length);
    const { bits, valid } = matcher.decode(words.flat());
    if (spec.type === "syndromeMatcher") {
      // It sends any word that is given as its own reference.
      expectSame(matcher.encode(bits, { reference: words.flat() }), Uint8Array.from(words.flat()));
      expectSame(valid, new Uint8Array(words.length).fill(1));
      return;
    }
    expectSame(
      valid,
      Uint8Array.from(words, (word) => inputOf.has(word.join())),
    );
    expectSame(bits, Uint8Array.from(words.flatMap((word) => inputOf.get(word.join()) ?? range(k).fill(0))));
  });
});
