const spread = { multiplier: "123456789012345678901237", offset: "77" };
const shell = { type: "shellCode", n: 50, energy: 530, amplitudes: 4 };

export default [
  { type: "permutationModulation", composition: [3, 0, 2, 1], variant: 1, spread },
  { type: "permutationModulation", composition: [3, 1], levels: [0.5, 2] },
  { type: "permutationModulation", composition: [538, 322, 115, 25] },
  { type: "shellCode", n: 8, energy: 32, amplitudes: 3, variant: 1 },
  { ...shell, variant: 1 },
  { ...shell, classes: 4, spread },
  { type: "sphericalLink", code: "wifi-1944-5/6", shaper: { ...shell, classes: 1, variant: 1 }, demapper: "orbit" },
  {
    type: "sphericalLink",
    demapper: "bcjr",
    code: "wifi-648-2/3",
    shaper: { type: "shellCode", n: 16, energy: 56, amplitudes: 2, variant: 1 },
  },
];
