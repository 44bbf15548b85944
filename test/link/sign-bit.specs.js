export default [
  { type: "signBitLink", ask: 8, n: 64, probabilities: [0.1], k: 96, designSnrDb: 13 },
  { type: "signBitLink", ask: 32, n: 1024, probabilities: [0.04, 0.24], k: 3072, designSnrDb: 20 },
  { type: "signBitLink", ask: 16, n: 256, probabilities: [], k: 640, designSnrDb: 19 },
];
