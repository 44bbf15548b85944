const bch = (n, ...dimensions) => dimensions.map((k) => ({ type: "extendedBchCode", n, k }));
const ldpc = [0, 1].map((level) => ({ type: "nestedLdpcCode", n: 480, rates: [0.3, 0.8], seed: 1, level }));
const tetracode = {
  type: "linearCode",
  q: 3,
  generator: [
    [1, 0, 1, 1],
    [0, 1, 1, 2],
  ],
};

export default [
  {
    type: "linearCode",
    generator: [
      [1, 1, 1, 0, 0, 0],
      [0, 0, 1, 1, 1, 0],
      [0, 1, 0, 1, 0, 1],
    ],
  },
  { type: "nestedLatticeCode", coding: "Z8", shaping: "E8" },
  {
    type: "nestedLatticeCode",
    coding: "D2",
    shaping: {
      basis: [
        [6, 0],
        [2, 10],
      ],
    },
    translation: [0.25],
  },
  { type: "voronoiCode", codes: bch(128, 78, 120), shaping: "E8" },
  { type: "voronoiCode", codes: bch(32, 11, 21), shaping: "E8", carries: true, peakRadius: 6.5 },
  { type: "voronoiCode", codes: [tetracode], q: 3, shaping: "D4", scale: 5 },
  { type: "voronoiCode", codes: ldpc, shaping: "Leech" },
  { type: "latticeLink", code: { type: "voronoiCode", codes: bch(128, 36, 106), shaping: "E8" } },
  { type: "latticeLink", code: { type: "voronoiCode", codes: ldpc, shaping: "Z1", translation: [0.5] } },
  { type: "latticeLink", code: { type: "voronoiCode", codes: bch(128, 36, 106), shaping: "Z1" }, order: 3 },
];
