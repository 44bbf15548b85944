import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { bitLength, log2Of } from "../../core/math/bigints.js";
import { bisect } from "../../core/math/search.js";
import { sphereSizes } from "../../core/math/shells.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { boltzmannWith } from "../../info/maxwell-boltzmann.js";
import { entropy } from "../../info/pmf.js";
import { MAX_ALPHABET } from "../matcher.js";
import { MAX_PROOF_BRANCHES, ROUNDING_MARGIN } from "./input-length.js";
import type { ModelTable } from "./kernels.js";
import {
  type ArithmeticMatcher,
  checkedPrecision,
  modelEntries,
  type ModelOptions,
  type TabledModel,
  tableMatcher,
} from "./model-matcher.js";
import { forExactRows, limitSamples, type Sphere, sphereOf } from "./models/sphere.js";
import { leastSphereBits, sphereTable, sphereTableBytes } from "./models/sphere-table.js";

export interface McdmOptions extends ModelOptions {
  /** The integer weight of each symbol, in any order. [0, 1, 3, 6] orders words of 1, 3, 5, 7 by energy. */
  weights: Numbers;
  /** The most that the weights of a word may sum to. */
  maxWeight: number;
  /**
   * Truncates the table, so that it stops growing with n: while more symbols than this are left, they follow
   * `boltzmannPmf` for the mean weight that is left.
   */
  threshold?: number;
}

export interface Mcdm extends ArithmeticMatcher {
  /**
   * log2 of the number of words, less the bits that are proven safe (Pikus, eq. 2.84); what a `threshold` costs is part
   * of it. Undefined where the blocks are too long for the proof.
   */
  readonly precisionLoss: number | undefined;
}

const MAX_TABLE_MIB = 512;

export const mcdmOptions = v.strictObject({
  ...modelEntries,
  weights: listOf(integer(0, 2 ** 16), MAX_ALPHABET, 2),
  maxWeight: integer(0, 2 ** 31 - 1),
  threshold: v.optional(integer(0)),
});

const tables = /* @__PURE__ */ new RecentTables<ModelTable>(32 * 2 ** 20);

function checkedTableBytes(sphere: Sphere, precision: number): number {
  const bytesAt = (threshold: number): number => sphereTableBytes({ ...sphere, threshold }, precision);
  const isTooLarge = (threshold: number): boolean => bytesAt(Math.floor(threshold)) > MAX_TABLE_MIB * 2 ** 20;
  if (!isTooLarge(sphere.threshold)) return bytesAt(sphere.threshold);
  const fits = Math.floor(bisect(0, sphere.threshold, isTooLarge, 0.5)) - 1;
  const message = `mcdm: the table would pass ${MAX_TABLE_MIB} MiB; it fits with a threshold of up to ${fits}`;
  throw new ShapecodeError("TOO_LARGE", message);
}

function sizeOf({ n, weights, budget }: Sphere): bigint {
  const sizes = sphereSizes(n, weights);
  for (let total = 0; total < budget; total++) sizes.next();
  return sizes.next().value as bigint;
}

/** The model treats all positions alike, so the probabilities of the first symbol are those of every one. */
function firstRow(sphere: Sphere): number[] {
  let row: number[] = [];
  forExactRows(sphere, (left, budget, pmf) => {
    if (left === sphere.n && budget === sphere.budget) row = [...pmf];
  });
  return row;
}

/**
 * Multi-composition distribution matching: an arithmetic matcher on all words up to a weight (Pikus, Sec. 2.4). At
 * short lengths it loses less rate than `ccdm`. Its table is built on first use and grows as n maxWeight, unless
 * `threshold` truncates it. By default k is the length that is proven never to lose a bit (eq. 2.83).
 * @throws ShapecodeError if the words carry no bits or fewer than `k`, or the table would pass 512 MiB.
 * @example mcdm({ n: 100, weights: [0, 1, 3, 6], maxWeight: 87 }).k; // 149
 */
export function mcdm(options: McdmOptions): Mcdm {
  const { weights, maxWeight, threshold, ...given } = parseOptions("mcdm", mcdmOptions, options);
  const [{ n }, q] = [given, weights.length];
  const lightestWord = n * Math.min(...weights);
  if (maxWeight < lightestWord) {
    const need = `at least ${lightestWord}, the weight of the lightest word`;
    throw new ShapecodeError("OUT_OF_RANGE", `mcdm: maxWeight must be ${need}, got ${maxWeight}`);
  }
  const precision = checkedPrecision("mcdm", q, given.precision);
  const sphere = sphereOf(n, weights, maxWeight, threshold ?? n);
  const isCountable = n * sphere.budget * q <= MAX_PROOF_BRANCHES;
  const samples = lazy(() => limitSamples(sphere));
  const leastBits = lazy(() => leastSphereBits(sphere, precision, samples));
  const size = lazy(() => ({ words: sizeOf(sphere) }));

  const model: TabledModel = {
    q,
    precision,
    tableBytes: checkedTableBytes(sphere, precision),
    table: () => tables.get(JSON.stringify([sphere, precision]), () => sphereTable(sphere, precision, samples)),
    provenBits: () => (isCountable ? leastBits() - n * ROUNDING_MARGIN : undefined),
    mostBits: () =>
      isCountable
        ? bitLength(size().words) - 1
        : n * (entropy(boltzmannWith(sphere.weights, sphere.budget / n)) + ROUNDING_MARGIN),
    pmf: sphere.threshold === n ? () => firstRow(sphere) : undefined,
  };
  const loss = {
    get precisionLoss() {
      return isCountable ? Math.max(0, log2Of(size().words) - leastBits()) : undefined;
    },
  };
  return tableMatcher("mcdm", given, model, { weights, maxWeight, threshold }, loss);
}
