import { type DecoderChoices, ldpcDecoder, type LdpcDecoderOptions, standardCode } from "shapecode/ldpc";
import { askDemapper, askModulator, awgnChannel } from "shapecode/modem";
import { blocksFor, type Job, randomBits, requireEqual, type Row } from "../row.js";

/** The yardstick's work. */
export const TEN_ITERATIONS = { iterations: 10, earlyStop: false };

function encoding(name: string): Row {
  return {
    name: `${name} encode`,
    unit: "coded bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      const code = standardCode(name, { backend });
      const frames = blocksFor(backend, code.n);
      const bits = randomBits(frames * code.k);
      if (!code.isCodeword(code.encode(bits).subarray(-code.n))) throw new Error("the encoder is wrong");
      return { size: frames * code.n, run: () => code.encode(bits) };
    },
  };
}

/** Decoding `frames` words that were sent as BPSK. */
export function decodingJob(options: LdpcDecoderOptions, frames: number, sigma: number): Job {
  const { code } = options;
  const bits = randomBits(frames * code.k);
  const noisy = awgnChannel({ sigma, seed: 1 }).transmit(askModulator({ ask: 2 }).modulate(code.encode(bits)));
  const llrs = askDemapper({ ask: 2 }).demap(noisy, { sigma });
  const decoder = ldpcDecoder(options);
  requireEqual(decoder.decode(llrs).bits, bits);
  return { size: llrs.length, run: () => decoder.decode(llrs) };
}

function decoding(name: string, label: string, choices: DecoderChoices, sigma = 0.55): Row {
  return {
    name: `${name} ${label}`,
    unit: "coded bits",
    yardstick: "ldpcCodedMbps",
    setUp(backend) {
      const code = standardCode(name);
      return decodingJob({ code, backend, ...choices }, blocksFor(backend, code.n), sigma);
    },
  };
}

export const ldpcRows: Row[] = [
  encoding("wifi-1944-5/6"),
  decoding("wifi-1944-1/2", "min-sum, 10 iterations", TEN_ITERATIONS),
  decoding("wifi-1944-1/2", "min-sum, early stop at 2.5 dB", {}, 0.75),
  decoding("wifi-1944-1/2", "sum-product, 10 iterations", { ...TEN_ITERATIONS, algorithm: "sum-product" }),
  encoding("dvbs2-64800-1/2"),
  decoding("dvbs2-64800-1/2", "min-sum, 10 iterations", TEN_ITERATIONS),
  encoding("nr-bg1-z384"),
  decoding("nr-bg1-z384", "min-sum, 10 iterations", TEN_ITERATIONS),
];
