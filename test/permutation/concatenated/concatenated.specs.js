export default [
  { type: "concatenatedPermutationCode", q: 4, dataWords: 1 },
  { type: "concatenatedPermutationCode", q: 7, dataWords: 10, extraBits: true },
  { type: "concatenatedPermutationCode", q: 32, dataWords: 20 },
  { type: "concatenatedPermutationCode", q: 4, dataWords: 3, correctDeletion: true },
  { type: "concatenatedPermutationCode", q: 4, dataWords: 100, correctDeletion: true, extraBits: true },
];
