const balanced = (n, distance) => ({ type: "balancedCode", n, distance });
const type = "multilevelPermutationCode";

export default [
  balanced(2, 2),
  balanced(16, 4),
  balanced(32, 4),
  balanced(64, 2),
  balanced(256, 128),
  { type, n: 4 },
  { type, n: 256 },
  { type, n: 512 },
  {
    type,
    selectors: ["repetition", "repetition", "parity", "parity"],
    components: [balanced(16, 4), balanced(8, 2), balanced(4, 2), balanced(2, 2)],
  },
  {
    type,
    selectors: [
      [[2], [0]],
      [
        [0, 1],
        [3, 5],
        [1, 0],
      ],
      "free",
    ],
    components: [
      balanced(8, 4),
      balanced(4, 2),
      [
        [1, 0],
        [0, 1],
      ],
    ],
  },
];
