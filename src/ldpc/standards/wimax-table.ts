// The message part of the rate-1/2 base matrix of IEEE Std 802.16e-2005, clause 8.4.9.2.5, with the shifts of n = 2304.
// Each string is a layer, as `parseLayer` reads it.

export const WIMAX_LENGTHS = [
  576, 672, 768, 864, 960, 1056, 1152, 1248, 1344, 1440, 1536, 1632, 1728, 1824, 1920, 2016, 2112, 2208, 2304,
] as const;
export const WIMAX_RATES = ["1/2"] as const;

export type WimaxLength = (typeof WIMAX_LENGTHS)[number];
export type WimaxRate = (typeof WIMAX_RATES)[number];

export const WIMAX_LAYERS: readonly string[] = [
  "b94 c73 i55 j83",
  "b27 f22 g79 h9 l12",
  "d24 e22 f81 h33 l0",
  "a61 c47 i65 j25",
  "c39 g84 j41 k72",
  "e46 f40 h82 l79",
  "c95 d53 j14 k18",
  "b11 c73 g2 j47",
  "a12 e83 f24 h43 l51",
  "f94 h59 k70 l72",
  "c7 d65 i39 j49",
  "a43 f66 h41 l26",
];
