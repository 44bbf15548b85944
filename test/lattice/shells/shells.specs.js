const addressed = (options) => ({ type: "shellAddressedConstellation", ...options });
const multilevel = (options) => ({ type: "multilevelShellConstellation", ...options });

export default [
  { type: "truncatedCube", n: 4, shells: 4, maxSum: 4 },
  { type: "truncatedCube", n: 32, shells: 8, maxSum: 60 },
  addressed({ dimensions: 4, points: 48, shells: 6, addressBits: 4 }),
  addressed({ dimensions: 24, points: 128, shells: 8, addressBits: 14, shape: "cross" }),
  addressed({ dimensions: 4, points: 32, shells: 8, addressBits: 5, addressing: "prefix" }),
  addressed({ dimensions: 16, points: 8, shells: 2, addressBits: 1, addressing: "ranges" }),
  addressed({ dimensions: 64, points: 256, shells: 8, addressBits: 80, addressing: "prefix" }),
  addressed({ dimensions: 32, points: 128, shells: 4, addressBits: 28, addressing: "ranges" }),
  { type: "directAddressedConstellation", points: 32, shellBits: [2], redundancy: 1 },
  { type: "directAddressedConstellation", points: 16, shellBits: [2, 3], redundancy: 2 },
  { type: "directAddressedConstellation", points: 256, shellBits: [4, 4, 5, 8], redundancy: 8 },
  { type: "shellVoronoiConstellation", dimensions: 4, points: 32, shells: 4, shape: "cross" },
  { type: "shellVoronoiConstellation", dimensions: 6, points: 16, shells: 4 },
  { type: "shellVoronoiConstellation", dimensions: 24, points: 256, shells: 16 },
  multilevel({ dimensions: [4, 8], points: 32, shells: 4, partitions: ["2Z"] }),
  multilevel({ dimensions: [4, 8], points: 16, shells: 2, partitions: ["Z"] }),
  multilevel({ dimensions: [4, 8], points: 16, shells: 4, partitions: ["D"], addressBits: 5 }),
  multilevel({ dimensions: [4, 8, 16], points: 8, shells: 2, partitions: ["Z", "Z"] }),
  multilevel({ dimensions: [8, 16], points: 128, shells: 4, partitions: ["RZ"] }),
  multilevel({ dimensions: [6, 12, 36], points: 128, shells: 4, partitions: ["D*", "D"] }),
];
