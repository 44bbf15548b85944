const weights = [0, 1, 3, 6];
const pmf = [0.538, 0.322, 0.115, 0.025];
const noTwoOnes = {
  probabilities: [
    [0.618, 0.382],
    [1, 0],
  ],
  next: [
    [0, 1],
    [0, 0],
  ],
};

export default [
  { type: "iidMatcher", n: 7, pmf: [0.4, 0, 0.35, 0.25], precision: 5 },
  { type: "iidMatcher", n: 1000, pmf },
  { type: "iidMatcher", n: 300, pmf: [0.5, 0.25, 0.125, 0.125], precision: 60 },
  { type: "mcdm", n: 6, weights, maxWeight: 9 },
  { type: "mcdm", n: 7, weights: [7, 3, 5], maxWeight: 32, precision: 45, threshold: 2 },
  { type: "mcdm", n: 6, weights, maxWeight: 7, precision: 6, threshold: 0 },
  { type: "mcdm", n: 216, weights, maxWeight: 183 },
  { type: "mcdm", n: 100, weights, maxWeight: 87, precision: 60 },
  { type: "mcdm", n: 1000, weights, maxWeight: 825, threshold: 50 },
  { type: "arithmeticMatcher", n: 11, model: noTwoOnes },
  { type: "arithmeticMatcher", n: 500, model: noTwoOnes },
  { type: "arithmeticMatcher", n: 9, model: noTwoOnes, exact: true },
];
