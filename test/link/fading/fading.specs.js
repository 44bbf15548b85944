const matcher = { type: "ess", n: 108, amplitudes: 2, k: 81 };

export default [
  { type: "fadingLink", blockLength: 10, link: { type: "uniformLink", code: "wifi-648-1/2", ask: 4 } },
  {
    type: "fadingLink",
    blockLength: 8,
    pilotBoostDb: 4,
    knownGain: true,
    link: { type: "pasLink", code: "wifi-648-1/2", matcher, ask: 4 },
  },
];
