const ccdm = (...composition) => ({ type: "ccdm", composition });
// It sends all of its words, so every place of a block has the same pmf and the product is exact.
const oneInFour = { ...ccdm(3, 1), exact: true };
const ternary = { type: "ess", n: 4, amplitudes: 3, maxEnergy: 28, k: 3 };

export default [
  { type: "uniformMatcher", n: 5 },
  { type: "uniformMatcher", n: 3, q: 8 },
  { type: "uniformMatcher", n: 100, q: 256 },
  { type: "bitLevelMatcher", matchers: [oneInFour, ternary], labels: [4, 0, 5, 2, 1, 3] },
  { type: "bitLevelMatcher", q: 5, labels: [1, 4, 0, 2, 3], matchers: [oneInFour, { type: "uniformMatcher", n: 4 }] },
  { type: "bitLevelMatcher", matchers: [ccdm(830, 170), ccdm(640, 360), ccdm(570, 430), ccdm(530, 470)] },
  { type: "splitMatcher", streams: 2, matcher: { ...ccdm(2, 1, 1), exact: true } },
  { type: "splitMatcher", streams: 3, matcher: { type: "ess", n: 216, amplitudes: 4, k: 324 } },
  {
    type: "pasLink",
    ask: 8,
    matcher: { type: "bitLevelMatcher", matchers: [ccdm(180, 36), ccdm(140, 76)] },
    code: "wifi-648-5/6",
  },
];
