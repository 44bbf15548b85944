const binary = { type: "ldgmQuantizer", q: 2, rate: 0.4461, bitDegree: 8, iterations: 20, seed: 1 };
const design = {
  degrees: [
    [2, 0.4],
    [3, 0.6],
  ],
  t: 2,
};

export default [
  { ...binary, n: 9 },
  { ...binary, n: 200, decimator: "typical", recovery: true, step: 0.5, dither: 7 },
  {
    type: "ldgmQuantizer",
    n: 101,
    q: 8,
    rate: 1.5,
    bitDegree: 5,
    iterations: 10,
    seed: 2,
    design,
    pace: "uniform",
    throttled: true,
  },
  { type: "ldgmQuantizer", n: 2000, q: 4, rate: 0.9531, bitDegree: 9, iterations: 20, seed: 3 },
  { type: "erasureQuantizer", n: 10, rate: 0.5, bitDegree: 5, seed: 1 },
  { type: "erasureQuantizer", n: 10000, rate: 0.4461, bitDegree: 10, seed: 1 },
];
