const amplitudes = [0, 1, 3, 6];

const shapes = [
  { type: "shellMapper", n: 5, weights: amplitudes, k: 7 },
  { type: "shellMapper", n: 3, weights: [9, 3, 90, 3, 5], k: 5 },
  { type: "shellMapper", n: 32, weights: amplitudes, k: 40 },
  { type: "shellMapper", n: 215, weights: [3, 0, 6, 1], k: 324 },
  { type: "typicalSetMatcher", n: 7, pmf: [0.5, 0.25, 0.25], weights: [1, 2, 2], epsilon: [0.1, 0.25] },
];

export default [
  ...shapes,
  ...shapes.map((spec) => ({ ...spec, algorithm: "halving" })),
  { type: "typicalSetMatcher", n: 64, pmf: [0.4, 0.3, 0.2, 0.1], weights: [0, 2, 5, 10], epsilon: 0.05 },
];
