import type { Backend, Matcher } from "shapecode";
import { ccdm, ess } from "shapecode/shaping";
import type { Yardstick } from "../native.js";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

function matcherRows(name: string, yardstick: Yardstick, build: (backend: Backend) => Matcher): Row[] {
  return (["encode", "decode"] as const).map((way) => ({
    name: `${name} ${way}`,
    unit: "symbols",
    yardstick,
    setUp(backend) {
      const matcher = build(backend);
      const bits = randomBits(blocksFor(backend, matcher.n) * matcher.k);
      const symbols = matcher.encode(bits);
      requireEqual(matcher.decode(symbols).bits, bits);
      return { size: symbols.length, run: () => matcher[way](way === "encode" ? bits : symbols) };
    },
  }));
}

export const shapingRows: Row[] = [
  ...matcherRows("ccdm n=1000", "ccdmEncodeMsps", (backend) => ccdm({ composition: [538, 322, 115, 25], backend })),
  ...matcherRows("ess n=216", "essEncodeMsps", (backend) => ess({ n: 216, amplitudes: 4, k: 324, backend })),
];
