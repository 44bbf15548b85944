import * as v from "valibot";
import { asFloats, blocksOf, type Numbers } from "../../../core/arrays.js";
import { blockCall, outOption } from "../../../core/calls.js";
import { ShapecodeError } from "../../../core/errors.js";
import { oneOf, parseOptions } from "../../../core/options.js";
import { type DemapOptions, sigmaOption } from "../../../modem/ask.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../../wasm/backend.js";
import { type SphericalCode, sphericalCodeOption, type Structure, structureOf } from "../code.js";
import { placeSorter } from "../nearest.js";
import { classTable, compositionsOf, type Union } from "../union.js";
import { type PointTable, pointTable } from "./block.js";
import { demapByWords, type WordSource, wordTable } from "./exact.js";
import { demapByOrbit } from "./orbit.js";
import { demapBySymbol, priorTable } from "./symbol.js";
import { demapByTrellis, energyTrellis } from "./trellis.js";

/**
 * `"exact"` sums over the words that carry data, `"symbol"` takes each sample by itself, `"orbit"` keeps the best word
 * for each amplitude in each position, and `"bcjr"` sums over all words of the code's energy.
 */
export type SphericalMethod = "exact" | "symbol" | "orbit" | "bcjr";

export interface SphericalDemapperOptions extends BackendOption {
  /** Of either variant: the samples are taken to have signs. */
  code: SphericalCode;
  method: SphericalMethod;
}

export interface SphericalDemapper extends OnBackend {
  /** The LLRs for each sample: 1 + ceil(log2 p) for p amplitudes. */
  readonly labelBits: number;
  /** Takes whole blocks. A sample that is not finite gives zeros, and a bit that cannot be 0, or 1, gives about 1e30. */
  demap(samples: Numbers, options: DemapOptions): Float32Array;
}

/** Fills the LLRs of as many blocks as there are sigmas. */
export type Demap = (llrs: Float32Array, samples: Float32Array, sigmas: Float32Array) => void;

export const methodOption = oneOf<SphericalMethod>(["exact", "symbol", "orbit", "bcjr"]);

const schema = v.strictObject({ code: sphericalCodeOption(), method: methodOption, backend: backendOption });
const demapOptions = v.strictObject({ sigma: sigmaOption, out: outOption });

/** Of the positions times the amplitudes. */
const MAX_METRICS = 2 ** 20;

function symbolDemap({ pmf, backend }: Union, points: PointTable): Demap {
  const priors = priorTable(pmf());
  return (llrs, samples, sigmas) => demapBySymbol[backend](sigmas.length, llrs, samples, sigmas, points, priors);
}

function orbitDemap(union: Union, points: PointTable): Demap {
  const { n, labelBits } = points;
  const [classes, placesOf] = [classTable(compositionsOf(union)), placeSorter(union, true)];
  const bySymbol = symbolDemap(union, points);
  return (llrs, samples, sigmas) => {
    const { words: places, finite } = placesOf(samples);
    demapByOrbit[union.backend](sigmas.length, llrs, samples, sigmas, points, classes, places);
    // An erasure has no place in the order.
    for (let block = finite.indexOf(0); block >= 0; block = finite.indexOf(0, block + 1)) {
      bySymbol(blocksOf(llrs, n * labelBits, block), blocksOf(samples, n, block), blocksOf(sigmas, 1, block));
    }
  };
}

/** @param sent - The words that `"exact"` sums over. Default: those that carry data. */
export function demapOf(owner: string, structure: Structure, method: SphericalMethod, sent?: WordSource): Demap {
  const { n, levels, indexed, indexBits, backend } = structure;
  if (levels[0] <= 0) {
    throw new ShapecodeError("MISMATCH", `${owner}: levels must be positive to take signs, got ${levels[0]}`);
  }
  if (n * levels.length > MAX_METRICS) {
    const message = `${owner}: n times the amplitudes must be at most ${MAX_METRICS}, got ${n * levels.length}`;
    throw new ShapecodeError("TOO_LARGE", message);
  }
  const points = pointTable(n, levels);
  switch (method) {
    case "symbol":
      return symbolDemap(structure, points);
    case "orbit":
      return orbitDemap(structure, points);
    case "bcjr": {
      const trellis = energyTrellis(owner, levels, structure.classes[0].composition);
      return (llrs, samples, sigmas) => demapByTrellis[backend](sigmas.length, llrs, samples, sigmas, points, trellis);
    }
    case "exact": {
      const words = wordTable(owner, n, sent ?? { mapping: indexed, k: indexBits, count: 1n << BigInt(indexBits) });
      return (llrs, samples, sigmas) => demapByWords[backend](sigmas.length, llrs, samples, sigmas, points, words);
    }
  }
}

/**
 * LLRs, ln(P(0) / P(1)), that use what the samples of a block say about each other (Rafie Borujeny et al., Secs. IV-D
 * and V). Each sample gets that of its sign bit (0 is positive), then those of i ^ (i >> 1) for its amplitude index i.
 * @throws ShapecodeError if `"exact"` would sum over more than 2^20 words, or `"bcjr"` need more than 2^23 states.
 * @example sphericalDemapper({ code, method: "orbit" }).demap(samples, { sigma: 0.7 });
 */
export function sphericalDemapper(options: SphericalDemapperOptions): SphericalDemapper {
  const { code, method, backend: choice = code.backend } = parseOptions("sphericalDemapper", schema, options);
  const backend = chooseBackend(demapBySymbol.binary, choice);
  const demap = demapOf("sphericalDemapper", { ...structureOf(code), backend }, method);
  const { n, labelBits } = pointTable(code.n, code.levels);
  return Object.freeze<SphericalDemapper>({
    labelBits,
    backend,
    demap(input, callOptions) {
      const { sigma, out } = parseOptions("demap", demapOptions, callOptions);
      const samples = asFloats("samples", input);
      const [blocks, llrs] = blockCall("samples", samples, [n, n * labelBits], Float32Array, out);
      demap(llrs, samples, new Float32Array(blocks).fill(sigma));
      return llrs;
    },
  });
}
