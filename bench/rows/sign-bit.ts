import { signBitLink } from "shapecode/link";
import { awgnChannel } from "shapecode/modem";
import { signBitShaper } from "shapecode/shaping";
import { blocksFor, matcherRows, randomBits, requireEqual, type Row } from "../row.js";

const SHAPING = { ask: 32, probabilities: [0.04, 0.24] };

/** `receive` covers the multistage demapper. */
function linkRow(way: "transmit" | "receive"): Row {
  return {
    name: `sign-bit link ${way}`,
    unit: "data bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      const link = signBitLink({ ...SHAPING, n: 1024, k: 3072, designSnrDb: 20, backend });
      const bits = randomBits(blocksFor(backend, link.k) * link.k);
      const samples = awgnChannel({ sigma: 1, seed: 1 }).transmit(link.transmit(bits));
      requireEqual(link.receive(samples).bits, bits);
      return { size: bits.length, run: () => link[way](way === "transmit" ? bits : samples) };
    },
  };
}

export const signBitRows: Row[] = [
  ...matcherRows("sign-bit n=2048", "ccdmEncodeMsps", (backend) => signBitShaper({ ...SHAPING, n: 2048, backend })),
  linkRow("transmit"),
  linkRow("receive"),
];
