import * as v from "valibot";
import { asBits, asFloats, type Numbers, type Reuse } from "../core/arrays.js";
import { blockCall, outOf, outOption } from "../core/calls.js";
import { oneOf, parseOptions, real } from "../core/options.js";
import { constellationOf, askOption } from "../info/bit-channels.js";
import { pmfOption } from "../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../wasm/backend.js";
import { askDemap, demapTable } from "./demap.js";
import { askModulate, consecutiveLabels } from "./labels.js";

export interface AskModulatorOptions extends BackendOption {
  /** The number of points: 2, 4, 8, 16, 32 or 64. QAM is two ASK samples. */
  ask: number;
}

export interface AskModulator extends OnBackend {
  readonly ask: number;
  /** Turns each label of log2(ask) bits into its point, an odd integer. */
  modulate(bits: Numbers, options?: Reuse<Float32Array>): Float32Array;
}

export interface AskDemapperOptions extends AskModulatorOptions {
  /** The probability of each of the ask / 2 amplitudes. Default: uniform. */
  pmf?: Numbers;
  /** `"max-log"` keeps only the best point for each value of a bit. Default: `"exact"`. */
  method?: "exact" | "max-log";
}

export interface DemapOptions extends Reuse<Float32Array> {
  /** The standard deviation of the noise. */
  sigma: number;
}

export interface AskDemapper extends OnBackend {
  readonly ask: number;
  /** log2(ask) LLRs for each sample, in the order of its label. A sample that is not finite gives zeros. */
  demap(samples: Numbers, options: DemapOptions): Float32Array;
}

export const sigmaOption = real(0, 1e15);

const modulatorOptions = v.strictObject({ ask: askOption(), backend: backendOption });
const demapperOptions = v.strictObject({
  ...modulatorOptions.entries,
  pmf: v.optional(pmfOption()),
  method: v.optional(oneOf(["exact", "max-log"]), "exact"),
});
const demapOptions = v.strictObject({ sigma: sigmaOption, out: outOption });

const BLOCK = 256;

/** Cuts any number of samples into equal blocks and one shorter one, which is what the kernels take. */
function inBlocks(count: number, run: (blocks: number, length: number, from: number, to: number) => void): void {
  const whole = count - (count % BLOCK);
  run(whole / BLOCK, BLOCK, 0, whole);
  if (count > whole) run(1, count - whole, whole, count);
}

/**
 * Gray-labelled ASK. A label is the sign bit (0 is positive), then the bits of i ^ (i >> 1) for the amplitude 2i + 1.
 * @example askModulator({ ask: 8 }).modulate([0, 0, 1, 1, 1, 0]); // Float32Array [3, -7]
 */
export function askModulator(options: AskModulatorOptions): AskModulator {
  const { ask, backend: choice } = parseOptions("askModulator", modulatorOptions, options);
  const backend = chooseBackend(askModulate.binary, choice);
  const layout = consecutiveLabels(ask, BLOCK);
  const m = layout.labelBits;
  return Object.freeze<AskModulator>({
    ask,
    backend,
    modulate(input, callOptions) {
      const bits = asBits("bits", input);
      const [count, samples] = blockCall("bits", bits, [m, 1], Float32Array, outOf("modulate", callOptions));
      inBlocks(count, (blocks, length, from, to) => {
        askModulate[backend](blocks, samples.subarray(from, to), bits.subarray(m * from, m * to), layout, length);
      });
      return samples;
    },
  });
}

/**
 * The LLRs, ln(P(0) / P(1)), of the labels of `askModulator` in Gaussian noise.
 * @throws ShapecodeError if `pmf` does not have ask / 2 entries.
 * @example askDemapper({ ask: 4, method: "max-log" }).demap([0.3], { sigma: 1 }); // Float32Array [0.6, 3.4]
 */
export function askDemapper(options: AskDemapperOptions): AskDemapper {
  const { ask, method, backend: choice, ...given } = parseOptions("askDemapper", demapperOptions, options);
  const { pmf } = constellationOf("askDemapper", { ask, ...given });
  const backend = chooseBackend(askDemap.binary, choice);
  const table = demapTable(consecutiveLabels(ask, BLOCK), pmf, method === "exact");
  const m = table.labelBits;
  return Object.freeze<AskDemapper>({
    ask,
    backend,
    demap(input, callOptions) {
      const { sigma, out } = parseOptions("demap", demapOptions, callOptions);
      const samples = asFloats("samples", input);
      const [count, llrs] = blockCall("samples", samples, [1, m], Float32Array, out);
      inBlocks(count, (blocks, length, from, to) => {
        const sigmas = new Float32Array(blocks).fill(sigma);
        askDemap[backend](blocks, llrs.subarray(m * from, m * to), samples.subarray(from, to), sigmas, table, length);
      });
      return llrs;
    },
  });
}
