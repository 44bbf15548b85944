import { awgnChannel } from "shapecode/modem";
import { permutationQuantizer } from "shapecode/quantize";
import { blocksFor, requireEqual, type Row } from "../row.js";

const composition = [1, 2, 7, 20, 46, 77, 94, 77, 46, 20, 7, 2, 1];

export const sourceRows: Row[] = (["quantize", "encode", "decode"] as const).map((way) => ({
  name: `permutation quantizer n=400 ${way}`,
  unit: "samples",
  setUp(backend) {
    const quantizer = permutationQuantizer({ composition, backend });
    const size = blocksFor(backend, quantizer.n) * quantizer.n;
    const samples = awgnChannel({ sigma: 1, seed: 1 }).transmit(new Float32Array(size));
    const bits = quantizer.encode(samples);
    requireEqual(quantizer.encode(quantizer.decode(bits)), bits);
    return { size, run: () => quantizer[way](way === "decode" ? bits : samples) };
  },
}));
