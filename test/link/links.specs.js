import { presets } from "../../src/sim/index.js";

export default [
  ...Object.values(presets).map(({ spec }) => spec),
  { type: "uniformLink", code: "wifi-648-1/2", ask: 2, decoder: { algorithm: "sum-product" } },
  { type: "uniformLink", code: "wifi-648-1/2", ask: 64 },
  { type: "pasLink", code: "wifi-648-1/2", matcher: { type: "ccdm", composition: [80, 28], exact: true }, ask: 4 },
  { type: "pasLink", code: "wifi-1296-5/6", matcher: { type: "ess", n: 81, amplitudes: 8, k: 200 }, ask: 16 },
  {
    type: "pasLink",
    code: { type: "puncturedCode", code: "wifi-648-5/6", positions: [0, 100, 300, 500, 646, 647] },
    matcher: { type: "ess", n: 107, amplitudes: 4, k: 160 },
    ask: 8,
  },
  { type: "uniformLink", code: { type: "shortenedCode", code: "wifi-648-1/2", positions: [0, 1, 323] }, ask: 32 },
];
