import { coupledCode, type DecoderChoices, type LdpcCode, ldpcDecoder } from "shapecode/ldpc";
import { askDemapper, askModulator, awgnChannel } from "shapecode/modem";
import { randomBits, requireEqual, type Row } from "../row.js";

/** The yardstick's work, though with 4 edges a bit to its 3.6. */
const TEN_ITERATIONS = { iterations: 10, earlyStop: false };
const channel = { ask: 2, snrDb: 6.5 };
const sigma = 0.43;

let code: LdpcCode | undefined;

/** On the (4, 16) chain of Steiner et al., Fig. 2. */
function decoding(label: string, choices: DecoderChoices): Row {
  return {
    name: `coupled-60000 ${label}`,
    unit: "coded bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      code ??= coupledCode({ variableDegree: 4, checkDegree: 16, positions: 50, lifting: 300, seed: 1 });
      const bits = randomBits((backend === "wasm" ? 4 : 1) * code.k);
      const noisy = awgnChannel({ sigma, seed: 1 }).transmit(askModulator({ ask: 2 }).modulate(code.encode(bits)));
      const llrs = askDemapper({ ask: 2 }).demap(noisy, { sigma });
      const decoder = ldpcDecoder({ code, backend, ...choices });
      requireEqual(decoder.decode(llrs).bits, bits);
      return { size: llrs.length, run: () => decoder.decode(llrs) };
    },
  };
}

export const quantizedRows: Row[] = [
  decoding("bmp, 10 iterations", { ...TEN_ITERATIONS, algorithm: "bmp", channel }),
  decoding("tmp, 10 iterations", { ...TEN_ITERATIONS, algorithm: "tmp", channel }),
  decoding("qmp, 10 iterations", { ...TEN_ITERATIONS, algorithm: "qmp", channel }),
  decoding("sum-product, 10 iterations", { ...TEN_ITERATIONS, algorithm: "sum-product" }),
  decoding("qmp, window of 8, early stop", { algorithm: "qmp", channel, window: 8 }),
];
