export default [
  { type: "bchCode", n: 15, distance: 5 },
  { type: "bchCode", n: 47, distance: 5 },
  { type: "bchCode", n: 1023, distance: 21 },
  { type: "bchCode", q: 3, n: 242, distance: 10 },
  { type: "bchCode", q: 4, n: 255, distance: 9 },
];
