import { macKayNealBases as bases } from "../../src/ldpc/index.js";

export default [
  { type: "macKayNealCode", lifting: 300, seed: 1, base: bases["1/2"] },
  { type: "macKayNealCode", lifting: 53, base: bases["2/3"] },
  { type: "macKayNealLink", lifting: 100, weight: 100, scramble: true, base: bases["2/3"] },
  { type: "macKayNealLink", lifting: 128, weight: 1, base: bases["1/2"] },
  {
    type: "macKayNealLink",
    lifting: 8,
    weight: 3,
    algorithm: "maximum-likelihood",
    scramble: true,
    base: bases["1/2"],
  },
];
