export default [
  { type: "signBitShaper", ask: 4, n: 6, probabilities: [0.3] },
  { type: "signBitShaper", ask: 8, n: 4, probabilities: [0, 0.5] },
  { type: "signBitShaper", ask: 32, n: 2048, probabilities: [0.04, 0.24] },
  { type: "signBitShaper", ask: 64, n: 1000, probabilities: [0.03, 0.09, 0.2, 0.39] },
];
