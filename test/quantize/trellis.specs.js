export default [
  { type: "trellisQuantizer", n: 6, states: 4 },
  { type: "trellisQuantizer", n: 100, states: 16, polynomials: [0o31, 0o12], step: 0.25, dither: 3 },
  { type: "trellisQuantizer", n: 2000, states: 256 },
];
