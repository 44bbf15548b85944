// A family of MacKay-Neal codes (Zahr, Matuz and Liva, Sec. III). Its base matrix is [B1 | B2] with B2 square. The
// columns of B1 hold a matcher's output and are never sent, so the share of ones in them sets the rate.
import * as v from "valibot";
import { ShapecodeError } from "../../../core/errors.js";
import { integer, parseOptions, real, type Schema } from "../../../core/options.js";
import { log } from "../../../core/math/portable.js";
import { bisect } from "../../../core/math/search.js";
import { entropy } from "../../../info/pmf.js";
import { type BaseMatrix, baseOption, frozenBase } from "../base.js";

/** The base matrices of Examples 1 and 2, by their highest rate. Both serve rates from 0.1 up. */
export const macKayNealBases: Readonly<Record<"1/2" | "2/3", BaseMatrix>> = /* @__PURE__ */ Object.freeze({
  "1/2": /* @__PURE__ */ frozenBase([
    [1, 0, 1, 1, 0, 0],
    [0, 1, 0, 3, 0, 1],
    [2, 0, 1, 1, 1, 0],
    [1, 2, 1, 2, 0, 0],
  ]),
  "2/3": /* @__PURE__ */ frozenBase([
    [1, 0, 0, 3, 1],
    [1, 1, 0, 3, 0],
    [1, 2, 2, 1, 0],
  ]),
});

export const MAX_FAMILY_ROWS = 32;
/** The most bits in a frame, and the most that are punctured. */
export const MAX_BITS = 2 ** 17;

export function familyOption(): Schema<number[][]> {
  return v.pipe(
    baseOption(),
    v.check(
      (base) => base.length <= MAX_FAMILY_ROWS && base[0].length > base.length && base[0].length <= 2 * MAX_FAMILY_ROWS,
      `a matrix with more columns than rows, and at most ${MAX_FAMILY_ROWS} by ${2 * MAX_FAMILY_ROWS}`,
    ),
  );
}

export function rateOption(): Schema<number> {
  return real(0.001, 1);
}

/** h0. */
export function puncturedColumns(base: BaseMatrix): number {
  return base[0].length - base.length;
}

/** The share of ones, omega <= 1/2, at which H_b(omega) punctured / rows is `rate`. */
export function shareOfOnes(owner: string, rate: number, punctured: number, rows: number): number {
  if (rate > punctured / rows) {
    const need = `at most ${punctured}/${rows}, the punctured columns over the rows`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: a rate must be ${need}, got ${rate}`);
  }
  // The entropy is too flat at its peak for a search to find it.
  if (rate === punctured / rows) return 0.5;
  return bisect(0, 0.5, (omega) => entropy([omega, 1 - omega]) * punctured >= rate * rows);
}

/** Refuses a number of ones that leaves a matcher of length `h` no choice. */
export function requireWeight(owner: string, h: number, weight: number): void {
  if (weight >= h) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: weight must be below the ${h} punctured bits, got ${weight}`);
  }
}

/** What a decoder knows of each of `h` punctured bits, `weight` of them ones (Sec. III-A). */
export function priorLlr(h: number, weight: number): number {
  return log((h - weight) / weight);
}

export interface MacKayNealWeightOptions {
  base: BaseMatrix;
  lifting: number;
  /** Data bits for each sample, at most (columns - rows) / rows. */
  rate: number;
}

const weightOptions = v.strictObject({ base: familyOption(), lifting: integer(2), rate: rateOption() });

/**
 * The `weight` of `macKayNealLink` that comes nearest to a rate. The link carries a few bits less, as any matcher of
 * finite length does.
 * @example macKayNealWeight({ base: macKayNealBases["1/2"], lifting: 300, rate: 0.3 }); // 88
 */
export function macKayNealWeight(options: MacKayNealWeightOptions): number {
  const { base, lifting, rate } = parseOptions("macKayNealWeight", weightOptions, options);
  const h = puncturedColumns(base) * lifting;
  const omega = shareOfOnes("macKayNealWeight", rate, puncturedColumns(base), base.length);
  return Math.max(1, Math.min(Math.round(omega * h), Math.floor(h / 2)));
}
