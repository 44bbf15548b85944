import { packBits } from "shapecode";
import { crossBifixFreeCode, type CrossBifixFreeOptions, framer, frameScanner } from "shapecode/sync";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

function codeRows(name: string, options: CrossBifixFreeOptions): Row[] {
  return (["encode", "decode"] as const).map((way) => ({
    name: `cross-bifix ${name} ${way}`,
    unit: "symbols",
    setUp(backend) {
      const code = crossBifixFreeCode({ ...options, backend });
      const bits = randomBits(blocksFor(backend, code.n) * code.k);
      const words = code.encode(bits);
      requireEqual(code.decode(words).bits, bits);
      return { size: words.length, run: () => code[way](way === "encode" ? bits : words) };
    },
  }));
}

/** No window of these is a codeword, so this times the search alone. */
const searchRow: Row = {
  name: "frame search, no frames",
  unit: "symbols",
  setUp(backend) {
    const code = crossBifixFreeCode({ n: 256, zeros: 7, backend });
    const bytes = packBits(randomBits(blocksFor(backend, code.n) * code.k));
    const symbols = framer({ code }).encode(bytes);
    // Each word loses its last symbol to the zeros of the next.
    for (let end = code.n - 1; end < symbols.length; end += code.n) symbols[end] = 0;
    const scanner = frameScanner({ code });
    if (scanner.push(symbols).length > 0) throw new Error("the scanner found frames where there are none");
    return { size: symbols.length, run: () => scanner.push(symbols) };
  },
};

export const syncRows: Row[] = [
  ...codeRows("n=256", { n: 256 }),
  ...codeRows("n=100 q=4 gray", { n: 100, q: 4, order: "gray" }),
  searchRow,
];
