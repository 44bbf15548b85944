import { packBits } from "shapecode";
import { decodeBytes, encodeBytes, measure } from "shapecode/link";
import { awgnChannel } from "shapecode/modem";
import { fromSpec, type PresetName } from "shapecode/sim";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

/** Random data, transmitter, noise and receiver. */
export function wholeLink(preset: PresetName, snrDb: number): Row {
  return {
    name: `${preset} link at ${snrDb} dB`,
    unit: "data bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      const link = fromSpec(preset, { backend });
      const options = { link, snrDb, frames: blocksFor(backend, link.k), seed: 1 };
      if (measure(options).frameErrorRate > 0.1) throw new Error("the link does not work at this SNR");
      return { size: options.frames * link.k, run: () => measure(options) };
    },
  };
}

/** Covers the framing, and the kernels that only links use: Gray bits and the noise estimate. */
function bytes(way: "encodeBytes" | "decodeBytes"): Row {
  return {
    name: `pas-ess ${way}`,
    unit: "data bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      const link = fromSpec("pas-ess", { backend });
      const bytes = packBits(randomBits(blocksFor(backend, link.k) * link.k));
      const samples = awgnChannel({ sigma: 0.5, seed: 1 }).transmit(encodeBytes({ link, bytes }));
      requireEqual(decodeBytes({ link, samples }).bytes, bytes);
      const run = way === "encodeBytes" ? () => encodeBytes({ link, bytes }) : () => decodeBytes({ link, samples });
      return { size: 8 * bytes.length, run };
    },
  };
}

export const linkRows: Row[] = [
  wholeLink("pas-ess", 13.8),
  wholeLink("pas-ccdm", 13.8),
  wholeLink("uniform", 14.7),
  bytes("encodeBytes"),
  bytes("decodeBytes"),
];
