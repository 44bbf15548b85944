export default [
  { type: "levenshteinPermutationCode", n: 4 },
  { type: "levenshteinPermutationCode", n: 40, residue: 7 },
  { type: "levenshteinPermutationCode", n: 255, residue: 254 },
  { type: "selfSynchronizingCode", segments: [3, 4] },
  { type: "selfSynchronizingCode", segments: [20, 44], residues: [19, 5] },
];
