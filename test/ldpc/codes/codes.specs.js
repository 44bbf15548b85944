import { range } from "../../support/data.js";

const hamming = {
  type: "parityCheckCode",
  n: 7,
  checks: [
    [0, 1, 2, 4],
    [0, 1, 3, 5],
    [0, 2, 3, 6],
  ],
};
const shortened = { type: "shortenedCode", code: "wifi-648-2/3", positions: range(100).map((i) => 3 * i) };

export default [
  hamming,
  // An array code: two of its checks are redundant, and its last columns are singular.
  {
    type: "parityCheckCode",
    n: 17 * 9,
    checks: range(3 * 17).map((row) => range(9).map((j) => 17 * j + ((row + j * Math.floor(row / 17)) % 17))),
  },
  shortened,
  { type: "puncturedCode", code: shortened, positions: range(40).map((i) => 13 * i) },
];
