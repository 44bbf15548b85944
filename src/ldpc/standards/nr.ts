import * as v from "valibot";
import { describe, type ErrorCode, ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, oneOf, parseOptions, requireOneOf } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { createCode, type LdpcCode } from "../codes/code.js";
import { MAX_COLUMNS } from "../codes/graph.js";
import { rateMatched } from "../codes/rate-matching.js";
import { nrLiftings, nrStructure } from "./nr-graph.js";
import {
  chooseBaseGraph,
  chooseLifting,
  circularBuffer,
  fillerColumns,
  MAX_BLOCK_BITS,
  sentColumns,
} from "./nr-rate-matching.js";
import { NR_BASE_GRAPHS, NR_TABLES, type NrBaseGraph } from "./nr-table.js";

export interface NrMotherCodeOptions extends BackendOption {
  baseGraph: NrBaseGraph;
  /** Z: one of the standard's 51 sizes, from 2 to 384. */
  lifting: number;
}

export interface NrRateMatchedCodeOptions extends BackendOption {
  /** K': the bits of one code block, with any CRC. At most 8448, or 3840 on base graph 2. */
  k: number;
  /** E: the bits sent. Past the end of the buffer they repeat. */
  n: number;
  /** Default: the standard's choice for a transport block of k - 16 bits at rate k / n. */
  baseGraph?: NrBaseGraph;
  /** Where in the buffer the word starts, from 0 to 3. Default: 0. */
  redundancyVersion?: number;
  /** Q_m: the bits in a symbol, for the bit interleaver. It must divide n. Default: 1, which keeps the order. */
  modulationOrder?: number;
  /** N_ref: the most bits in the circular buffer, fillers included. Default: no limit. */
  bufferLimit?: number;
}

export type NrCodeOptions = NrMotherCodeOptions | NrRateMatchedCodeOptions;

export interface NrCode extends LdpcCode {
  readonly baseGraph: NrBaseGraph;
  readonly lifting: number;
}

export const nrCodeOptions = v.strictObject({
  k: v.optional(integer(1, MAX_BLOCK_BITS[1])),
  n: v.optional(integer(1, MAX_COLUMNS)),
  baseGraph: v.optional(oneOf(NR_BASE_GRAPHS)),
  lifting: v.optional(oneOf(nrLiftings())),
  redundancyVersion: v.optional(integer(0, 3)),
  modulationOrder: v.optional(integer(1, 10)),
  bufferLimit: v.optional(integer(1)),
  backend: backendOption,
});

type Parsed = v.InferOutput<typeof nrCodeOptions>;

function refusal(code: ErrorCode, message: string): ShapecodeError {
  return new ShapecodeError(code, `nrCode: ${message}`);
}

function motherCode({ baseGraph, lifting, backend, ...others }: Parsed & { lifting: number }): NrCode {
  if (baseGraph === undefined) throw refusal("INVALID_OPTION", "baseGraph is required with lifting");
  const stray = Object.entries<unknown>(others).find(([, value]) => value !== undefined);
  if (stray) throw refusal("INVALID_OPTION", `${stray[0]} needs k in place of lifting, got ${describe(stray[1])}`);
  const structure = nrStructure(baseGraph, lifting, NR_TABLES[baseGraph].columns);
  return createCode(makeSpec("nrCode", { baseGraph, lifting }), structure, backend, { baseGraph, lifting });
}

function rateMatchedCode({ backend, ...options }: Parsed & { k: number }): NrCode {
  const { k, n, redundancyVersion = 0, modulationOrder = 1, bufferLimit = Infinity } = options;
  if (n === undefined) throw refusal("INVALID_OPTION", "n is required with k");
  const baseGraph = options.baseGraph ?? chooseBaseGraph(k, n);
  if (k > MAX_BLOCK_BITS[baseGraph]) {
    throw refusal(
      "OUT_OF_RANGE",
      `k must be at most ${MAX_BLOCK_BITS[baseGraph]} on base graph ${baseGraph}, got ${k}`,
    );
  }
  if (n % modulationOrder !== 0) {
    throw refusal("MISMATCH", `n must be a multiple of modulationOrder = ${modulationOrder}, got ${n}`);
  }
  const lifting = chooseLifting(baseGraph, k);
  const inputBits = NR_TABLES[baseGraph].messageColumns * lifting;
  if (bufferLimit < inputBits) {
    const need = `at least ${inputBits}, the block and its fillers`;
    throw refusal("OUT_OF_RANGE", `bufferLimit must be ${need}, got ${bufferLimit}`);
  }

  const block = { baseGraph, lifting, k };
  const sent = sentColumns(circularBuffer(block, redundancyVersion, bufferLimit), n, modulationOrder);
  const lastColumn = sent.reduce((last, column) => Math.max(last, column));
  const mother = nrStructure(baseGraph, lifting, Math.floor(lastColumn / lifting) + 1);
  const structure = rateMatched(mother, { shortened: fillerColumns(block), sent });
  return createCode(makeSpec("nrCode", { ...options, baseGraph }), structure, backend, { baseGraph, lifting });
}

/**
 * An LDPC code of 5G NR (3GPP TS 38.212). With `lifting` it is a mother code, whose words have every column, the message
 * first. With `k` and `n` it is one rate-matched code block; CRCs and segmentation are left to the caller.
 * @throws ShapecodeError if the two forms are mixed, or the block does not fit its base graph or buffer.
 * @example nrCode({ baseGraph: 1, lifting: 384 }).n; // 26112
 * @example nrCode({ k: 1000, n: 2000 }).lifting; // 104
 */
export function nrCode(options: NrCodeOptions): NrCode {
  const { k, lifting, ...shared } = parseOptions("nrCode", nrCodeOptions, options);
  requireOneOf("nrCode", { k, lifting });
  return lifting === undefined ? rateMatchedCode({ k: k as number, ...shared }) : motherCode({ lifting, ...shared });
}
