const type = "chebyshevBall";

export default [
  { type, n: 6, frequency: 2, radius: 1, center: [2, 0, 1, 1, 0, 2] },
  { type, n: 40, radius: 39 },
  { type, n: 200, frequency: 2, radius: 2 },
];
