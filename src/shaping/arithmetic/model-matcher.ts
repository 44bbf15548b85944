// What the matchers that code a model share: their options, their kernel and their pmf.
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { lazy, withFields } from "../../core/lazy.js";
import { bitsOf } from "../../core/math/bigints.js";
import { integer } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { normalize } from "../../info/pmf.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher, type Mapping } from "../matcher.js";
import { mappingOf } from "./coders/coder.js";
import { inputLength, inputLengthEntries, type InputLengthOptions, type LengthBounds } from "./input-length.js";
import { arithmeticDecode, arithmeticEncode, codingTable, type ModelTable, tableCoder } from "./kernels.js";
import { leastPrecision, MAX_PRECISION } from "./models/rows.js";

export interface ModelOptions extends InputLengthOptions, BackendOption {
  /** Symbols in a block. */
  n: number;
  /**
   * w: probabilities are integers out of 2^w, which must be at least the square of the alphabet's size. The default is
   * 30 and the most is 60. Above 30, tables are twice as large and coding is slower.
   */
  precision?: number;
}

export interface ArithmeticMatcher extends Matcher, OnBackend {
  /** What the model's tables take once they are built, which happens on first use. */
  readonly tableBytes: number;
}

export const modelEntries = {
  n: integer(1, 2 ** 20),
  precision: v.optional(integer(1, MAX_PRECISION)),
  ...inputLengthEntries,
  backend: backendOption,
};

const DEFAULT_PRECISION = 30;
/** From here on, rounding moves no probability by more than 4e-6. */
const FAITHFUL_PRECISION = 26;
const COUNTED_SYMBOLS = 2 ** 22;

export function checkedPrecision(owner: string, q: number, precision = DEFAULT_PRECISION): number {
  if (precision >= leastPrecision(q)) return precision;
  const need = `at least ${leastPrecision(q)} for ${q} symbols`;
  throw new ShapecodeError("OUT_OF_RANGE", `${owner}: precision must be ${need}, got ${precision}`);
}

/** Frequencies in about `budget` symbols: over all inputs if they fit, else over seeded ones unless `known` has them. */
function pmfOf(
  mapping: Mapping,
  { n, k, q }: Record<"n" | "k" | "q", number>,
  budget: number,
  known?: () => number[],
): number[] {
  const blocks = Math.min(2 ** k, Math.ceil(budget / n));
  const isAll = blocks === 2 ** k;
  if (!isAll && known) return known();
  const [bits, symbols] = [new Uint8Array(blocks * k), new Uint8Array(blocks * n)];
  if (isAll) for (let input = 0; input < blocks; input++) bits.set(bitsOf(BigInt(input), k), input * k);
  else new Random(1).fillBits(bits);
  mapping.encode(blocks, symbols, bits);
  const counts = new Array<number>(q).fill(0);
  for (let i = 0; i < symbols.length; i++) counts[symbols[i]]++;
  return normalize(counts);
}

export interface TabledModel extends Pick<LengthBounds, "q" | "provenBits" | "mostBits"> {
  readonly precision: number;
  readonly tableBytes: number;
  table(): ModelTable;
  /** How often each symbol occurs under the unrounded model, where that is cheap to know. */
  pmf?: () => number[];
}

/** A matcher that runs a table on the kernels. `described` is what its spec says of the model. */
export function tableMatcher<Extras extends object = object>(
  type: string,
  options: ModelOptions,
  model: TabledModel,
  described: Record<string, unknown>,
  extras?: Extras,
): ArithmeticMatcher & Readonly<Extras> {
  const [{ n }, { q, precision, tableBytes }] = [options, model];
  const backend = chooseBackend(arithmeticEncode.binary, options.backend);
  const rows = lazy(() => model.table());
  const k = inputLength(type, options, { ...model, n, coder: () => tableCoder(rows()) });
  const table = lazy(() => codingTable(rows(), k));
  const mapping: Mapping = {
    encode: (blocks, symbols, bits) => arithmeticEncode[backend](blocks, symbols, bits, table()),
    decode: (blocks, bits, valid, symbols) => arithmeticDecode[backend](blocks, bits, valid, symbols, table()),
  };
  const known = precision >= FAITHFUL_PRECISION ? model.pmf : undefined;
  const pmf = (): number[] => pmfOf(mapping, { n, k, q }, COUNTED_SYMBOLS, known);
  const spec = makeSpec(type, { n, ...described, precision, k });
  return createMatcher({ spec, n, k, q, pmf, ...mapping }, withFields({ backend, tableBytes }, extras));
}

/** A matcher with no table, which asks its model at every symbol. It is far slower, so it counts fewer symbols. */
export function untabledMatcher(
  type: string,
  options: ModelOptions,
  model: Omit<LengthBounds, "n">,
  described: Record<string, unknown>,
): ArithmeticMatcher {
  const [{ n }, { q }] = [options, model];
  const k = inputLength(type, options, { ...model, n });
  const mapping = mappingOf(model.coder(), { n, k });
  const pmf = (): number[] => pmfOf(mapping, { n, k, q }, COUNTED_SYMBOLS / 64);
  const spec = makeSpec(type, { n, ...described, k });
  return createMatcher({ spec, n, k, q, pmf, ...mapping }, { backend: "js" as const, tableBytes: 0 });
}
