export default [
  { type: "polarCode", n: 8, frozen: [4, 0, 1, 2] },
  { type: "polarCode", n: 64, k: 22, designSnrDb: 0 },
  { type: "polarCode", n: 1024, k: 512, designSnrDb: 2.5 },
  { type: "polarCode", n: 32768, k: 27000, designSnrDb: 6 },
];
