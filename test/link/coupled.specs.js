const chain = (checkDegree, positions) => ({
  type: "coupledCode",
  variableDegree: 4,
  checkDegree,
  positions,
  lifting: 24,
  girth: 6,
});
const matcher = { type: "ccdm", composition: [12, 7, 4, 1] };

export default [
  { type: "uniformLink", code: chain(8, 8), ask: 4, decoder: { algorithm: "bmp", window: 5, channel: { snrDb: 9 } } },
  {
    type: "uniformLink",
    code: chain(16, 5),
    ask: 2,
    decoder: { algorithm: "qmp", weights: [[[[0.5, 2]]], [[[1, 4]]]] },
  },
  { type: "uniformLink", code: "wifi-648-3/4", ask: 4, decoder: { algorithm: "qmp", channel: { snrDb: 13 } } },
  { type: "pasLink", code: chain(12, 10), matcher, ask: 8, decoder: { algorithm: "qmp", channel: { snrDb: 12 } } },
  { type: "pasLink", code: chain(24, 6), matcher, ask: 8, decoder: { algorithm: "tmp", channel: { snrDb: 14.5 } } },
];
