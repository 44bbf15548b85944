export default [
  { type: "subsetCode", n: 9, weight: 4 },
  { type: "subsetCode", n: 700, weight: 500, order: "colex" },
  { type: "subsetMatcher", n: 10, weight: 4 },
  { type: "subsetMatcher", n: 9, weight: 7, order: "colex" },
  { type: "subsetMatcher", n: 1000, weight: 240 },
  { type: "schalkwijkMatcher", n: 6, weight: 2 },
  { type: "schalkwijkMatcher", n: 4096, weight: 983 },
  { type: "parallelAmplitudeMatcher", composition: [3, 2, 2] },
  { type: "parallelAmplitudeMatcher", composition: [2, 0, 2, 1, 0], symbolOrder: [3, 1, 0, 2, 4] },
  { type: "parallelAmplitudeMatcher", composition: [4, 1, 1], symbolOrder: [0, 2, 1], method: "arithmetic" },
  { type: "parallelAmplitudeMatcher", composition: [230, 160, 80, 30] },
  { type: "parallelAmplitudeMatcher", composition: [538, 322, 115, 25], method: "arithmetic" },
];
