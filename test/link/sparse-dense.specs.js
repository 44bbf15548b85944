import { d4 } from "../shaping/prefix-free/codes.js";

const matcher = (n, k) => ({ type: "prefixFreeBlockMatcher", n, k, blockLength: 4, pmf: d4 });

const decoder = { iterations: 15 };

export default [
  { type: "sparseDenseLink", code: "wifi-648-1/2", decoder },
  { type: "sparseDenseLink", code: "wifi-648-1/2", matcher: matcher(324, 260), durations: [1, 5], decoder },
  {
    type: "bootstrapLink",
    blocks: 3,
    code: "wifi-648-2/3",
    matcher: matcher(432, 350),
    lastCode: "wifi-648-1/2",
    lastMatcher: { type: "ccdm", composition: [224, 100] },
    decoder,
  },
  {
    type: "pasLink",
    code: "wifi-648-5/6",
    matcher: { type: "prefixFreeBlockMatcher", n: 216, k: 370, pmf: [0.5, 0.25, 0.125, 0.125] },
    ask: 8,
  },
];
