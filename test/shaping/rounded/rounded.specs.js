export default [
  { type: "enumerativeMatcher", n: 8, weights: [3, -1, 0], maxWeight: 2, mantissaBits: 3 },
  { type: "enumerativeMatcher", n: 5, weights: [0, 0, 2, 40, 6, 4], k: 8, mantissaBits: 1 },
  { type: "enumerativeMatcher", n: 1000, weights: [0, 1], k: 700 },
  { type: "enumerativeMatcher", n: 40, weights: Array.from({ length: 16 }, (_, a) => (2 * a + 1) ** 2), k: 130 },
];
