import { llpsEncoder, standardCode, syndromeMatcher } from "shapecode/ldpc";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";
import { wholeLink } from "./link.js";

const llpsEncoding: Row = {
  name: "wimax-1056-1/2 llps encode, 16 extra bits",
  unit: "coded bits",
  setUp(backend) {
    const encoder = llpsEncoder({ code: standardCode("wimax-1056-1/2", { backend }), extraBits: 16, backend });
    const frames = blocksFor(backend, encoder.n);
    const bits = randomBits(frames * encoder.k);
    if (!encoder.isCodeword(encoder.encode(bits).subarray(-encoder.n))) throw new Error("the encoder is wrong");
    return { size: frames * encoder.n, run: () => encoder.encode(bits) };
  },
};

/** The sizes and the costs choose the method. */
function matching(method: string, m: number, n: number, isWeighted: boolean): Row {
  return {
    name: `syndrome matcher ${m} x ${n}, ${method}`,
    unit: "symbols",
    setUp(backend) {
      const entries = randomBits(m * n);
      const parityCheck = Array.from({ length: m }, (_, row) => entries.subarray(row * n, (row + 1) * n));
      const matcher = syndromeMatcher({ parityCheck, backend });
      const size = blocksFor("js", n) * n;
      const syndromes = randomBits((size / n) * m);
      const options = isWeighted ? { weights: Float64Array.from({ length: size }, (_, i) => Math.sin(i)) } : {};
      requireEqual(matcher.decode(matcher.encode(syndromes, options)).bits, syndromes);
      return { size, run: () => matcher.encode(syndromes, options) };
    },
  };
}

export const parityShapingRows: Row[] = [
  llpsEncoding,
  matching("transform with real weights", 528, 544, true),
  matching("table", 16, 128, false),
  matching("trellis", 8, 128, true),
  wholeLink("llps-ook", 2.5),
  wholeLink("dirty-paper", 3),
  wholeLink("interference-as-noise", 3.75),
];
