import { expect, test } from "vitest";
import { addTally, countBatch, emptyTally } from "../../src/link/batches.js";
import { concatenatedPermutationCode } from "../../src/permutation/concatenated/code.js";
import { levenshteinPermutationCode } from "../../src/permutation/synchronizing/levenshtein.js";
import { selfSynchronizingCode } from "../../src/permutation/synchronizing/self-synchronizing.js";
import { alignBlocks } from "../../src/sim/channels/edit.js";
import { findChannel } from "../../src/sim/channels/index.js";
import { expectClose, expectRefusal, range } from "../support/data.js";

const BATCHES = 100;

function frameErrorRate(code, settings) {
  const { send } = findChannel(code, "deletion", "edit")[1].at(settings);
  const tally = range(BATCHES).reduce(
    (total, i) => addTally(total, countBatch(send, code.k, [1, i], Infinity)),
    emptyTally(),
  );
  return tally.frameErrors / tally.frames;
}

const atMostOne = (n, p) => (1 - p) ** n + n * p * (1 - p) ** (n - 1);

test("loses a block with two deletions, or with one if the code has no decodeWord", () => {
  const code = levenshteinPermutationCode({ n: 20 });
  const rates = [code, { ...code, decodeWord: undefined }].map((codec) => frameErrorRate(codec, { deletion: 0.03 }));
  expectClose(rates, [1 - atMostOne(20, 0.03), 1 - 0.97 ** 20], 0.02);
});

test("a stream does about as well as words with known ends", () => {
  const code = selfSynchronizingCode({ segments: [8, 9] });
  const rates = [false, true].map((stream) => frameErrorRate(code, { deletion: 0.04, stream }));
  expectClose(rates, Array(2).fill(1 - atMostOne(8, 0.04) * atMostOne(9, 0.04)), 0.015);
  const framed = concatenatedPermutationCode({ q: 4, dataWords: 3 });
  expectRefusal(() => frameErrorRate(framed, { stream: true }), "MISMATCH", /stream/);
});

test.each([
  ["a missing block", "01 11", "01 00 11", "101"],
  ["a wrong block", "01 01 11", "01 01 11", "111"],
  ["a surplus block", "01 10 00 11", "01 00 11", "111"],
  ["a surplus block in front", "00 01 10 11", "00 10 11", "111"],
  ["no blocks", "", "00 00 00", "000"],
])("%s costs no other block", (_, found, expected, flags) => {
  const bitsOf = (text) => Uint8Array.from(text.replaceAll(" ", ""), Number);
  const decoded = { bits: bitsOf(found), valid: new Uint8Array(bitsOf(found).length / 2).fill(1) };
  expect(alignBlocks(bitsOf("01 10 11"), decoded, 2)).toEqual({ bits: bitsOf(expected), valid: bitsOf(flags) });
});
