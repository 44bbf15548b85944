import { coupledCode, type DecoderChoices, type LdpcCode } from "shapecode/ldpc";
import type { Row } from "../row.js";
import { decodingJob, TEN_ITERATIONS } from "./ldpc.js";

const channel = { ask: 2, snrDb: 6.5 };
const sigma = 0.43;

let code: LdpcCode | undefined;

/** On the (4, 16) chain of Steiner et al., Fig. 2, which has 4 edges a bit to the yardstick's 3.6. */
function decoding(label: string, choices: DecoderChoices): Row {
  return {
    name: `coupled-60000 ${label}`,
    unit: "coded bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      code ??= coupledCode({ variableDegree: 4, checkDegree: 16, positions: 50, lifting: 300, seed: 1 });
      return decodingJob({ code, backend, ...choices }, backend === "wasm" ? 4 : 1, sigma);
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
