const type = "distancePreservingCode";

export default [
  { type, kind: "swap", q: 2, digits: 255, distance: 9 },
  { type, kind: "swap", q: 4, digits: 15, distance: 5 },
  { type, kind: "overlay", q: 2, digits: 15, distance: 5 },
  { type, kind: "shift", q: 2, digits: 7, distance: 3 },
  { type, kind: "shift", q: 3, digits: 80, distance: 8 },
  { type, kind: "shift", q: 5, outer: { type: "bchCode", q: 4, n: 17, distance: 4 } },
];
