const narrow = { type: "bandEss", amplitudes: 4, initialHeight: 3, initialWidth: 3 };
const wide = { type: "bandEss", amplitudes: 4, initialHeight: 16, initialWidth: 40 };

export default [
  { type: "ess", n: 6, amplitudes: 4, k: 8, mantissaBits: 2 },
  { type: "ess", n: 648, amplitudes: 4, k: 972, mantissaBits: 12 },
  { ...narrow, n: 7, maxEnergy: 63 },
  { ...narrow, n: 7, maxEnergy: 63, mantissaBits: 3, shift: { stored: 1, period: 1, bits: 1 } },
  { ...wide, n: 216, maxEnergy: 1680 },
  { ...wide, n: 648, maxEnergy: 5272, mantissaBits: 13, shift: { stored: 4, period: 5, bits: 8 } },
  { type: "enumerativeMatcher", n: 8, weights: [3, -1, 0], maxWeight: 2, mantissaBits: 3 },
  { type: "enumerativeMatcher", n: 5, weights: [0, 0, 2, 40, 6, 4], k: 8, mantissaBits: 1 },
  { type: "enumerativeMatcher", n: 1000, weights: [0, 1], k: 700 },
  { type: "enumerativeMatcher", n: 40, weights: Array.from({ length: 16 }, (_, a) => (2 * a + 1) ** 2), k: 130 },
];
