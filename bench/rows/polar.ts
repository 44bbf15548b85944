import type { Backend } from "shapecode";
import { type PolarCode, polarCode, polarDecoder } from "shapecode/fec";
import { awgnChannel } from "shapecode/modem";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

function row(way: string, prepare: (code: PolarCode, bits: Uint8Array, backend: Backend) => () => unknown): Row {
  return {
    name: `polar n=1024 ${way}`,
    unit: "coded bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      const code = polarCode({ n: 1024, k: 512, designSnrDb: 2.5, backend });
      const frames = blocksFor(backend, code.n);
      return { size: frames * code.n, run: prepare(code, randomBits(frames * code.k), backend) };
    },
  };
}

export const polarRows: Row[] = [
  row("encode", (code, bits) => () => code.encode(bits)),
  row("decode", (code, bits, backend) => {
    const decoder = polarDecoder({ code, backend });
    const sent = Float32Array.from(code.encode(bits), (bit) => 1 - 2 * bit);
    const llrs = awgnChannel({ sigma: 0.5, seed: 1 }).transmit(sent);
    requireEqual(decoder.decode(llrs).bits, bits);
    return () => decoder.decode(llrs);
  }),
];
