// From a decoder's choices to a kernel with its tables.
import { allocate } from "../../core/arrays.js";
import { type Backend, chooseBackend } from "../../wasm/backend.js";
import { type LdpcCode, structureOf } from "../codes/code.js";
import type { TannerGraph } from "../codes/graph.js";
import { shapeOf } from "../protographs/shape.js";
import { type DecoderChoices, isQuantized, requireApplicable } from "./choices.js";
import { minSum } from "./min-sum.js";
import { STEPS_PER_LLR } from "./quantize.js";
import { messagePassing } from "./quantized/message-passing.js";
import { protographOf } from "./quantized/protograph.js";
import { timetableOf } from "./quantized/timetable.js";
import { type Corner, weightsOf } from "./quantized/weights.js";
import type { DecoderSettings } from "./settings.js";
import { sumProduct } from "./sum-product.js";

/** What became of each column of a matrix, for some frames. */
export interface Outcome {
  readonly word: Uint8Array;
  /** Empty unless soft output was asked for. */
  readonly posteriors: Float32Array;
  readonly iterations: Int32Array;
  readonly valid: Uint8Array;
}

/** Takes an LLR for each column of a matrix. */
export type MatrixDecoder = (frames: number, llrs: Float32Array, soft: boolean) => Outcome;

/** What sets the matrix of a window apart from a whole one. */
export interface WindowParts {
  /** How many of the first columns only hold bits that are certain, and have no weights. */
  readonly known: number;
  /** The first rows and columns, which take in every check of the bits to be decided. */
  readonly goal: Pick<TannerGraph, "n" | "rows">;
}

export interface Method {
  readonly backend: Backend;
  decoderOf(graph: TannerGraph, redundancy: number, window?: WindowParts): MatrixDecoder;
}

type Run = (frames: number, outputs: Outputs, llrs: Float32Array, settings: DecoderSettings) => void;
type Outputs = [words: Uint8Array, soft: Float32Array, iterations: Int32Array, valid: Uint8Array];

export function emptyOutcome(frames: number, n: number, soft: boolean): Outcome {
  return {
    word: allocate(Uint8Array, frames * n),
    posteriors: new Float32Array(soft ? frames * n : 0),
    iterations: new Int32Array(frames),
    valid: new Uint8Array(frames),
  };
}

function matrixDecoder(n: number, hardSettings: DecoderSettings, run: Run): MatrixDecoder {
  const softSettings = { ...hardSettings, soft: true };
  return (frames, llrs, soft) => {
    const outcome = emptyOutcome(frames, n, soft);
    const { word, posteriors, iterations, valid } = outcome;
    run(frames, [word, posteriors, iterations, valid], llrs, soft ? softSettings : hardSettings);
    return outcome;
  };
}

/** The least of a few inputs overstates their sum-product less than the least of many. */
function usualOffset({ columns, maxDegree, rows }: TannerGraph): number {
  return maxDegree <= 7 && columns.length <= 5.5 * rows ? 0.25 : 0.5;
}

/** @param corner - For a window decoder, the part of the matrix that the weights are for. */
export function methodOf(owner: string, code: LdpcCode, choices: DecoderChoices, corner?: Corner): Method {
  const { algorithm = "offset-min-sum", schedule, iterations = 50, earlyStop = true } = choices;
  requireApplicable(owner, algorithm, choices);
  const { offset = algorithm === "offset-min-sum" ? usualOffset(structureOf(code).graph) : 0 } = choices;
  const { scale = algorithm === "normalized-min-sum" ? 0.75 : 1 } = choices;
  const settings = {
    earlyStop,
    flooding: schedule === "flooding",
    iterations,
    offset: Math.round(STEPS_PER_LLR * offset),
    scale: Math.round(128 * scale),
    soft: false,
  };
  const backend = chooseBackend(minSum.binary, choices.backend);

  function runnerOf(): (graph: TannerGraph, window?: WindowParts) => Run {
    if (!isQuantized(algorithm)) {
      const kernel = (algorithm === "sum-product" ? sumProduct : minSum)[backend];
      return (graph) => (frames, outputs, llrs, table) => kernel(frames, ...outputs, llrs, graph, table);
    }
    const { lifting } = shapeOf(code);
    const weights = weightsOf(owner, code, { ...choices, algorithm, iterations }, corner);
    return (graph, window) => {
      const protograph = protographOf(graph, lifting, window?.goal);
      const timetable = timetableOf(protograph, weights, (window?.known ?? 0) / lifting);
      return (frames, outputs, llrs, table) =>
        messagePassing[backend](frames, ...outputs, llrs, protograph, timetable, table);
    };
  }

  const runOn = runnerOf();
  return {
    backend,
    decoderOf: (graph, redundancy, window) => matrixDecoder(graph.n, { ...settings, redundancy }, runOn(graph, window)),
  };
}
