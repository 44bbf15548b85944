export default [
  { type: "wimaxCode", n: 576, rate: "1/2" },
  { type: "wimaxCode", n: 1056, rate: "1/2" },
  { type: "dvbs2Code", n: 16200, rate: "3/4" },
  { type: "dvbs2Code", n: 64800, rate: "1/2" },
  { type: "nrCode", baseGraph: 1, lifting: 208 },
  { type: "nrCode", baseGraph: 2, lifting: 2 },
  { type: "nrCode", k: 40, n: 500 },
  { type: "nrCode", k: 1000, n: 1332, modulationOrder: 6 },
  { type: "nrCode", k: 500, n: 1200, redundancyVersion: 3, bufferLimit: 2000 },
];
