import { randomBits, range } from "../../support/data.js";

const randomMatcher = (m, n) => ({
  type: "syndromeMatcher",
  parityCheck: range(m).map((row) => [...randomBits(n, 100 * m + row)]),
});

export default [
  randomMatcher(3, 9),
  randomMatcher(8, 12),
  randomMatcher(70, 82),
  randomMatcher(12, 60),
  { type: "llpsEncoder", code: "wimax-1056-1/2", extraBits: 16 },
  { type: "llpsEncoder", code: "wifi-648-5/6", extraBits: 0 },
  { type: "llpsLink", code: "wifi-648-2/3", matcher: { type: "ccdm", composition: [126, 300] }, extraBits: 6 },
  { type: "dirtyPaperLink", code: "wifi-648-2/3", extraBits: 9, interferenceDb: -12, agreement: 0.57 },
  { type: "interferenceAsNoiseLink", code: "wifi-648-2/3", interferenceDb: -12, decoder: { algorithm: "min-sum" } },
];
