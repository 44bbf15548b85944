export default [
  { type: "nestedLdpcCode", n: 97, rates: [0.3, 0.6], seed: 1, level: 1 },
  { type: "nestedLdpcCode", n: 2400, rates: [0.4, 0.9, 0.98], seed: 1, level: 0 },
];
