const code = (n, options) => ({ type: "constrainedPermutationCode", n, ...options });

export default [
  code(3, { family: "all" }),
  code(300, { family: "all" }),
  code(64, { family: "derangement" }),
  code(33, { family: "involution" }),
  code(64, { family: "pure-involution" }),
  code(5, { family: "cyclic", initial: [0.5, -1, 3, 2, 0] }),
  code(64, { family: "transposition" }),
  code(64, { family: "repetition", parts: 2 }),
  code(24, { family: "product", parts: 3, partFamily: "pure-involution" }),
  code(64, { family: "block", blockSize: 8, tight: false }),
  code(5, {
    constraints: [
      {
        terms: [
          [0, 0, 1],
          [4, 4, 1],
        ],
        relation: "=",
        value: 1,
      },
    ],
  }),
];
