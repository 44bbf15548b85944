import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { bitLength, multinomial } from "../../core/math/bigints.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { flag, integer, listOf, parseOptions } from "../../core/options.js";
import { normalize } from "../../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher, MAX_ALPHABET } from "../matcher.js";
import { exactMapping } from "./exact.js";
import { alongWorstWord, safeInputLength } from "./input-length.js";
import { ccdmDecode, ccdmEncode, ccdmTable, MAX_CODER_PRECISION } from "./kernels.js";

export interface CcdmOptions extends BackendOption {
  /** How often each symbol occurs in every block. Zero counts are fine. */
  composition: Numbers;
  /** Use unlimited precision: k = floor(log2 multinomial), at a cost per symbol that grows with n. */
  exact?: boolean;
  /**
   * w, the bits of the interval's width; 2^w must be at least n, and values above 47 act as 47.
   * The default is 30, or more where that would cost over one bit.
   */
  precision?: number;
  /** The input length, if it is to be less than the most that is safe. */
  k?: number;
}

export interface Ccdm extends Matcher, OnBackend {
  readonly composition: readonly number[];
  /** What its tables take: only the composition, unless it is `exact`. */
  readonly tableBytes: number;
}

const MAX_LENGTH = 2 ** 22;
const MAX_EXACT_LENGTH = 2 ** 17;
const DEFAULT_PRECISION = 30;

const compositionOption = listOf(integer(0), MAX_ALPHABET);
const precisionOption = integer(1, 64);

export const ccdmOptions = v.strictObject({
  composition: compositionOption,
  exact: v.optional(flag(), false),
  precision: v.optional(precisionOption),
  k: v.optional(integer(1)),
  backend: backendOption,
});

function inputLength(most: number, k: number | undefined, advice: string): number {
  if (most < 1) throw new ShapecodeError("OUT_OF_RANGE", `ccdm: this composition carries no bits; ${advice}`);
  if (k !== undefined && k > most) {
    throw new ShapecodeError("OUT_OF_RANGE", `ccdm: k must be at most ${most} for this composition, got ${k}`);
  }
  return k ?? most;
}

function defaultPrecision(composition: number[]): number {
  const idealLength = safeInputLength(composition, Infinity);
  let precision = DEFAULT_PRECISION;
  while (safeInputLength(composition, precision) < idealLength - 1) precision += 2;
  return precision;
}

/**
 * Constant-composition distribution matching: every block holds each symbol a fixed number of times.
 * By default it is an arithmetic coder that takes linear time, with an input length proven never to lose a bit
 * (Pikus, eq. 2.53).
 * @throws ShapecodeError if the composition carries no bits or fewer than `k`, or is too long.
 * @example ccdm({ composition: [538, 322, 115, 25] }).k; // 1486
 */
export function ccdm(options: CcdmOptions): Ccdm {
  const { composition, exact, ...given } = parseOptions("ccdm", ccdmOptions, options);
  const [n, q] = [sum(composition), composition.length];
  const maxLength = exact ? MAX_EXACT_LENGTH : MAX_LENGTH;
  if (n > maxLength) {
    const need = `at most ${maxLength}${exact ? " with exact: true" : ""}`;
    throw new ShapecodeError("TOO_LARGE", `ccdm: the composition must sum to ${need}, got ${n}`);
  }
  const shape = { n, q, pmf: () => normalize(composition) };
  Object.freeze(composition);

  if (exact) {
    if (given.precision !== undefined) {
      throw new ShapecodeError("INVALID_OPTION", "ccdm: precision has no meaning with exact: true");
    }
    const size = multinomial(composition);
    const k = inputLength(bitLength(size) - 1, given.k, "it needs two symbols that occur");
    const spec = makeSpec("ccdm", { composition, exact, k });
    const backend = chooseBackend(ccdmEncode.binary, given.backend);
    const { tableBytes, ...mapping } = exactMapping({ composition, size, k, backend });
    return createMatcher({ ...shape, spec, k, ...mapping }, { composition, backend, tableBytes });
  }

  const precision = given.precision ?? defaultPrecision(composition);
  if (2 ** precision < n) {
    const least = 32 - Math.clz32(n - 1);
    throw new ShapecodeError(
      "OUT_OF_RANGE",
      `ccdm: precision must be at least ${least} for n = ${n}, got ${precision}`,
    );
  }
  const coderPrecision = Math.min(precision, MAX_CODER_PRECISION);
  const advice = "it needs three words or more, and enough precision (or exact: true)";
  const k = inputLength(safeInputLength(composition, coderPrecision), given.k, advice);
  const backend = chooseBackend(ccdmEncode.binary, given.backend);
  const table = ccdmTable(composition, coderPrecision, k);
  return createMatcher(
    {
      ...shape,
      spec: makeSpec("ccdm", { composition, precision, k }),
      k,
      encode: (blocks, symbols, bits) => ccdmEncode[backend](blocks, symbols, bits, table),
      decode: (blocks, bits, valid, symbols) => ccdmDecode[backend](blocks, bits, valid, symbols, table),
    },
    { composition, backend, tableBytes: table.composition.byteLength },
  );
}

const lossOptions = v.strictObject({ composition: compositionOption, precision: precisionOption });

/**
 * dk of Pikus, eq. 2.55: the bits of input length that `precision` costs, before rounding down.
 * This is the formula alone, so it also answers where 2^precision < n and no matcher exists.
 * @example ccdmPrecisionLoss({ composition: [16, 10, 3, 1], precision: 6 }); // 3.1
 */
export function ccdmPrecisionLoss(options: { composition: Numbers; precision: number }): number {
  const { composition, precision } = parseOptions("ccdmPrecisionLoss", lossOptions, options);
  if (sum(composition) > 2 ** 30) {
    const got = sum(composition);
    throw new ShapecodeError("TOO_LARGE", `ccdmPrecisionLoss: the composition must sum to at most 2^30, got ${got}`);
  }
  const growth = 2 ** -precision;
  let loss = 0;
  alongWorstWord(composition, (probability) => (loss += Math.log1p(growth / probability)));
  return loss * Math.LOG2E;
}
