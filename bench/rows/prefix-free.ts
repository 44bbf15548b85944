import type { Backend } from "shapecode";
import { type PrefixFreeMatcher, prefixFreeBlockMatcher, prefixFreeMatcher, runLengthMatcher } from "shapecode/shaping";
import { blocksFor, matcherRows, randomBits, requireEqual, type Row } from "../row.js";

const pmf = [0.5, 0.25, 0.125, 0.125];

function parserRows(name: string, build: (backend: Backend) => PrefixFreeMatcher): Row[] {
  return (["encode", "decode"] as const).map((way) => ({
    name: `${name} ${way}`,
    unit: "symbols",
    yardstick: "ccdmEncodeMsps",
    setUp(backend) {
      const matcher = build(backend);
      const bits = randomBits(blocksFor(backend, 1));
      const symbols = matcher.encode(bits);
      requireEqual(matcher.decode(symbols).bits.subarray(0, bits.length), bits);
      return { size: symbols.length, run: () => matcher[way](way === "encode" ? bits : symbols) };
    },
  }));
}

export const prefixFreeRows: Row[] = [
  ...[1000, 10_000].flatMap((n) =>
    matcherRows(`prefix-free n=${n}`, "ccdmEncodeMsps", (backend) =>
      prefixFreeBlockMatcher({ pmf, n, k: Math.round(1.73 * n), backend }),
    ),
  ),
  ...parserRows("prefix-free unframed", (backend) => prefixFreeMatcher({ pmf, backend })),
  ...parserRows("run-length (2, 7)", (backend) => runLengthMatcher({ minZeros: 2, maxZeros: 7, backend })),
];
