export default [
  { type: "extendedBchCode", n: 8, k: 4 },
  { type: "extendedBchCode", n: 128, k: 78 },
  { type: "extendedBchCode", n: 1024, k: 923 },
];
