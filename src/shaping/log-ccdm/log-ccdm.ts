import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { normalize } from "../../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher, MAX_ALPHABET } from "../matcher.js";
import { logCcdmDecode, logCcdmEncode, logCcdmTable } from "./kernels.js";
import { buildTables, inputLengthOf, type LogCcdmResolution, MAX_LENGTH, resolutionEntries } from "./tables.js";

export interface LogCcdmOptions extends LogCcdmResolution, BackendOption {
  /** How often each symbol occurs in every block. Zero counts are fine. */
  composition: Numbers;
  /** The input length, if it is to be less than the most that the tables allow. */
  k?: number;
}

export interface LogCcdm extends Matcher, OnBackend {
  readonly composition: readonly number[];
  /** The memory that its tables take here. `logCcdmCost` gives what they would in hardware. */
  readonly tableBytes: number;
}

export const logCcdmOptions = v.strictObject({
  composition: listOf(integer(0), MAX_ALPHABET),
  ...resolutionEntries,
  k: v.optional(integer(1)),
  backend: backendOption,
});

/**
 * Constant-composition matching with look-ups, shifts and short additions only (Gültekin et al., Log-CCDM,
 * Algorithm 2). It never loses a bit; coarser tables only lower k.
 * @throws ShapecodeError if `scale` is not a power of two above `steps`, or the composition is too long, or carries no
 * bits or fewer than `k`.
 * @example logCcdm({ composition: [768, 256], steps: 512, scale: 1024 }).k; // 818
 */
export function logCcdm(options: LogCcdmOptions): LogCcdm {
  const { composition, steps, scale, ...given } = parseOptions("logCcdm", logCcdmOptions, options);
  const n = sum(composition);
  if (n > MAX_LENGTH) {
    throw new ShapecodeError("TOO_LARGE", `logCcdm: the composition must sum to at most ${MAX_LENGTH}, got ${n}`);
  }
  const tables = buildTables("logCcdm", n, { steps, scale });
  const most = inputLengthOf(composition, tables);
  if (most < 1) {
    const advice = "it needs two symbols that occur, and enough steps and scale";
    throw new ShapecodeError("OUT_OF_RANGE", `logCcdm: this composition carries no bits; ${advice}`);
  }
  const { k = most } = given;
  if (k > most) {
    const need = `at most ${most} for this composition, steps and scale`;
    throw new ShapecodeError("OUT_OF_RANGE", `logCcdm: k must be ${need}, got ${k}`);
  }

  const backend = chooseBackend(logCcdmEncode.binary, given.backend);
  const table = logCcdmTable(composition, tables, k);
  const tableBytes = sum(Object.values(table).map((field) => (ArrayBuffer.isView(field) ? field.byteLength : 0)));
  return createMatcher(
    {
      spec: makeSpec("logCcdm", { composition, steps, scale, k }),
      n,
      k,
      q: composition.length,
      pmf: () => normalize(composition),
      encode: (blocks, symbols, bits) => logCcdmEncode[backend](blocks, symbols, bits, table),
      decode: (blocks, bits, valid, symbols) => logCcdmDecode[backend](blocks, bits, valid, symbols, table),
    },
    { backend, composition: Object.freeze(composition), tableBytes },
  );
}
