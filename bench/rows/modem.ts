import type { Backend } from "shapecode";
import { askDemapper, askModulator, awgnChannel } from "shapecode/modem";
import { blocksFor, randomBits, type Row } from "../row.js";

const ASK = 8;
const SIGMA = 0.6;

function row(name: string, prepare: (backend: Backend, samples: Float32Array, bits: Uint8Array) => () => unknown): Row {
  return {
    name,
    unit: "samples",
    setUp(backend) {
      const bits = randomBits(Math.log2(ASK) * blocksFor(backend, 1));
      const samples = awgnChannel({ sigma: SIGMA, seed: 1 }).transmit(askModulator({ ask: ASK }).modulate(bits));
      return { size: samples.length, run: prepare(backend, samples, bits) };
    },
  };
}

export const modemRows: Row[] = [
  row("8-ask modulate", (backend, _, bits) => {
    const modulator = askModulator({ ask: ASK, backend });
    return () => modulator.modulate(bits);
  }),
  ...(["exact", "max-log"] as const).map((method) =>
    row(`8-ask demap, ${method}`, (backend, samples) => {
      const demapper = askDemapper({ ask: ASK, method, backend });
      return () => demapper.demap(samples, { sigma: SIGMA });
    }),
  ),
  row("gaussian noise", (backend, samples) => {
    const channel = awgnChannel({ sigma: SIGMA, seed: 1, backend });
    return () => channel.transmit(samples);
  }),
];
