const type = "permutationQuantizer";

export default [
  { type, composition: [1, 2, 2] },
  { type, composition: [1, 2, 2], variant: 2, levels: [1.6, 0.7, 0], indexing: "elias" },
  { type, composition: [16], variant: 2 },
  { type, composition: [1, 4, 74, 242, 74, 4, 1] },
  { type, composition: [10, 90, 300, 700], variant: 2, indexing: "elias" },
];
