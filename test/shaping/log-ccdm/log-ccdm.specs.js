export default [
  { type: "logCcdm", composition: [7, 5], steps: 16, scale: 32 },
  { type: "logCcdm", composition: [3, 0, 2, 2], steps: 5, scale: 8 },
  { type: "logCcdm", composition: [768, 256], steps: 512, scale: 1024 },
  { type: "logCcdm", composition: [5380, 3220, 1150, 250], steps: 1000, scale: 2 ** 30, k: 14000 },
];
