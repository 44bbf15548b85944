// The soft decoder of one level, chosen by the kind of its code.
import { blocksOf } from "../../../core/arrays.js";
import type { Code } from "../../../core/kinds.js";
import { lazy } from "../../../core/lazy.js";
import { checkColumns, usableOrder } from "../../../fec/ordered-statistics/decoder.js";
import { orderedStatistics } from "../../../fec/ordered-statistics/kernel.js";
import type { PolarCode } from "../../../fec/polar/code.js";
import { polarDecoder } from "../../../fec/polar/decoder.js";
import { isLdpcCode } from "../../../ldpc/codes/code.js";
import { type DecoderChoices, ldpcDecoder } from "../../../ldpc/decoding/decoder.js";
import type { Backend } from "../../../wasm/backend.js";
import { isErased, type Verdicts } from "../cosets.js";
import { decodeDigits, othersOf } from "./digit-decoder.js";
import { isLinearCode, type LinearCode } from "./linear-code.js";
import { precisionOf, wrappedLlrs } from "./wrapped.js";

type Decisions = Verdicts & { word: Uint8Array };

/** @param known - The sum of the levels below. */
export type LevelDecoder = (samples: Float32Array, known: Int32Array, sigmas: Float32Array, order: number) => Decisions;

export interface DecoderSetting {
  decoder?: DecoderChoices;
  backend: Backend;
}

/** The wave that decodes a coupled code needs many iterations to cross it. */
const ITERATIONS = 200;

function newDecisions(frames: number, n: number): Decisions {
  return {
    word: new Uint8Array(frames * n),
    valid: new Uint8Array(frames),
    iterations: new Int32Array(frames).fill(1),
  };
}

function llrDecoder(
  code: Code,
  { decoder, backend }: DecoderSetting,
): (llrs: Float32Array, order: number) => Decisions {
  if (isLdpcCode(code)) {
    const propagation = ldpcDecoder({ algorithm: "sum-product", iterations: ITERATIONS, backend, ...decoder, code });
    return (llrs) => propagation.decode(llrs);
  }
  if (code.spec.type === "polarCode") {
    const cancellation = polarDecoder({ code: code as PolarCode, backend });
    return (llrs) => cancellation.decode(llrs);
  }
  const table = lazy(() => checkColumns("decode", code));
  return (llrs, order) => {
    const decisions = newDecisions(llrs.length / code.n, code.n);
    const { word, valid } = decisions;
    orderedStatistics[backend](valid.length, word, valid, llrs, table(), usableOrder("decode", code.k, order));
    return decisions;
  };
}

function digitDecoder({ n, k, q, generator }: LinearCode, weight: number): LevelDecoder {
  return (samples, known, sigmas, asked) => {
    const order = usableOrder("decode", k, asked, othersOf(q));
    const divided = Float64Array.from(samples, (sample, i) => (isErased(sample) ? NaN : (sample - known[i]) / weight));
    const decisions = newDecisions(sigmas.length, n);
    sigmas.forEach((sigma, frame) => {
      const setting = { q, generator, precision: precisionOf(sigma / weight, q), order };
      const word = blocksOf(decisions.word, n, frame);
      decisions.valid[frame] = Number(decodeDigits(word, blocksOf(divided, n, frame), setting));
    });
    return decisions;
  };
}

/** @param weight - q^level. */
export function levelDecoder(code: Code, weight: number, setting: DecoderSetting): LevelDecoder {
  if (isLinearCode(code) && code.q > 2) return digitDecoder(code, weight);
  const decode = llrDecoder(code, setting);
  return (samples, known, sigmas, order) => {
    const [llrs, precisions] = [
      new Float32Array(samples.length),
      sigmas.map((sigma) => precisionOf(sigma / weight, 2)),
    ];
    wrappedLlrs[setting.backend](sigmas.length, llrs, samples, known, precisions, code.n, 31 - Math.clz32(weight));
    return decode(llrs, order);
  };
}
