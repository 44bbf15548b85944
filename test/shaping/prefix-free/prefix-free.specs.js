import { d4, unary } from "./codes.js";

const pmf = [0.5, 0.25, 0.125, 0.125];
const words = ["01", "011", "001", "0011"].map((word) => Array.from(word, Number));

export default [
  { type: "prefixFreeBlockMatcher", n: 6, k: 9, pmf },
  { type: "prefixFreeBlockMatcher", n: 7, k: 6, codewords: ["1", "00", "01"] },
  { type: "prefixFreeBlockMatcher", n: 14, k: 10, blockLength: 4, pmf: d4 },
  { type: "prefixFreeBlockMatcher", n: 1000, k: 1730, pmf },
  { type: "prefixFreeBlockMatcher", n: 48600, k: 40000, blockLength: 4, pmf: d4 },
  { type: "prefixFreeBlockMatcher", n: 500, k: 1000, codewords: unary(256) },
  { type: "prefixFreeMatcher", pmf: [0.25, 0, 0.5, 0.25] },
  { type: "prefixFreeMatcher", blockLength: 4, pmf: d4 },
  { type: "prefixFreeMatcher", blockLength: 2, codewords: unary(169) },
  { type: "vlmMatcher", blockLength: 4, words },
  { type: "vlmMatcher", blockLength: 3, words: [[0], [0, 2], [2, 2]], durations: [1, 2.5, 4] },
  { type: "runLengthMatcher", minZeros: 2, maxZeros: 7 },
  { type: "runLengthMatcher", minZeros: 10, maxZeros: 19, blockLength: 3 },
  { type: "franaszekMatcher" },
];
