export default [
  {
    type: "liftProtograph",
    base: [
      [1, 2, 1, 2],
      [2, 1, 2, 1],
    ],
    lifting: 60,
    seed: 1,
  },
  { type: "liftProtograph", base: new Array(3).fill([1, 1, 1, 1, 1, 1]), lifting: 128, seed: 2, girth: 10 },
  { type: "coupledCode", variableDegree: 3, checkDegree: 6, positions: 8, lifting: 12, seed: 1 },
  { type: "coupledCode", variableDegree: 4, checkDegree: 16, positions: 12, lifting: 80, seed: 1 },
  { type: "coupledCode", components: [[[2, 2]], [[1, 1]]], positions: 10, lifting: 40, seed: 3 },
];
