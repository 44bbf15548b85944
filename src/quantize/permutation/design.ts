import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { log2Of, multinomial } from "../../core/math/bigints.js";
import { log2 } from "../../core/math/portable.js";
import { oneOf, parseOptions, real } from "../../core/options.js";
import { progressOption, type ProgressOption } from "../progress.js";
import { growGroups } from "./grouping.js";
import { lengthOption, levelsOption, requireDescending } from "./options.js";
import { bestLevels, expectedOrderStatistics, hasConvexOrder } from "./order-statistics.js";
import {
  type PermutationQuantizer,
  permutationQuantizer,
  type PermutationQuantizerOptions,
  permutationQuantizerOptions,
} from "./quantizer.js";

type Parity = "odd" | "even";

export interface DesignPermutationQuantizerOptions
  extends Omit<PermutationQuantizerOptions, "composition" | "levels">, ProgressOption {
  /** Samples in a block. */
  n: number;
  /** The target in bits a sample, up to 8. The code's own rate lies below it, the more so in short blocks. */
  rate: number;
  /** Only in Variant I: of the number of groups. By default both are tried, and the lower distortion wins. */
  parity?: Parity;
  /** The source's n order statistics, largest first; of the magnitudes in Variant II. By default those of N(0, 1). */
  orderStatistics?: Numbers;
}

export interface DesignedPermutationQuantizer extends PermutationQuantizer {
  /** Whether the order statistics pass `hasConvexOrder`. If not, a better code may exist. */
  readonly convex: boolean;
}

const OWNER = "designPermutationQuantizer";
const MAX_RATE = 8;

const schema = v.strictObject({
  ...v.omit(permutationQuantizerOptions, ["composition", "levels"]).entries,
  n: lengthOption,
  rate: real(0, MAX_RATE),
  parity: v.optional(oneOf<Parity>(["odd", "even"])),
  orderStatistics: v.optional(levelsOption),
  onProgress: progressOption,
});

type Design = v.InferOutput<typeof schema>;

function check({ n, variant, parity, orderStatistics }: Design): void {
  if (parity && variant === 2) throw new ShapecodeError("MISMATCH", `${OWNER}: parity is only for variant 1`);
  if (!orderStatistics) return;
  if (orderStatistics.length !== n) {
    const got = orderStatistics.length;
    throw new ShapecodeError("MISMATCH", `${OWNER}: orderStatistics must hold n = ${n} values, got ${got}`);
  }
  requireDescending(`${OWNER}: orderStatistics`, orderStatistics, { variant, isStrict: false });
}

/** Steps 2 and 12: the number of groups at which each run starts. */
function startsOf({ n, variant, parity }: Design, entropy: number): number[] {
  if (n === 1) return [];
  let least = 1;
  while (log2(least) <= entropy + 1e-12) least++;
  if (variant === 2) return [Math.min(n, least)];
  const [odd, even] = [least | 1, least + (least & 1)].map((groups) => Math.min(groups, n - ((groups - n) & 1)));
  // A symmetric code with an even number of groups has an entropy of at least 1.
  return [...(parity === "even" ? [] : [odd]), ...(parity === "odd" || entropy < 1 ? [] : [even])];
}

function noCode({ n, rate, variant, parity, orderStatistics }: Design): ShapecodeError {
  const least = variant === 2 || parity === "even" ? 1 : log2(parity ? n * (n - 1) : n) / n;
  const range = `from ${least.toPrecision(3)} to ${Math.min(MAX_RATE, log2(n) + variant - 1).toPrecision(3)}`;
  const need = `rate must be ${range}${orderStatistics ? ", and orderStatistics must differ" : ""}`;
  return new ShapecodeError("OUT_OF_RANGE", `${OWNER}: found no code of length ${n} for rate ${rate}; ${need}`);
}

/**
 * A permutation quantizer with a good composition for a rate, and the best levels for it (Berger, Jelinek and Wolf,
 * Appendix II). Its `distortion` is that on N(0, 1), whatever it was designed for.
 * @throws ShapecodeError if the rate is too high for n, or too low: under 1 in Variant II and for even `parity`.
 * @example designPermutationQuantizer({ n: 400, rate: 1.5, parity: "odd" }).composition; // [1, 4, 74, 242, 74, 4, 1]
 */
export function designPermutationQuantizer(options: DesignPermutationQuantizerOptions): DesignedPermutationQuantizer {
  const design = parseOptions(OWNER, schema, options);
  check(design);
  const { n, rate, variant, parity, orderStatistics, indexing, backend, onProgress } = design;
  const statistics = orderStatistics ?? expectedOrderStatistics({ n, absolute: variant === 2 });
  const entropy = rate - (variant - 1);

  function isUsable(composition: number[]): boolean {
    if (composition.some((count) => count <= 0) || parity === (composition.length % 2 ? "even" : "odd")) return false;
    const levels = bestLevels(composition, statistics);
    const hasWords = levels.length > 1 || (variant === 2 && levels[0] > 0);
    const falls = levels.every((level, i) => i === 0 || level < levels[i - 1]);
    return hasWords && falls && log2Of(multinomial(composition)) <= n * entropy + 1e-9;
  }

  /** What the levels take off the distortion (eq. 13). */
  const gainOf = (composition: number[]): number =>
    sum(bestLevels(composition, statistics).map((level, i) => composition[i] * level * level));

  if (entropy < (parity === "even" ? 1 : 0) || entropy > log2(n) + 1e-12) throw noCode(design);
  const starts = startsOf(design, entropy);
  const runs = starts.map((groups, run) =>
    growGroups(groups, { statistics, variant, entropy }, (share) => onProgress?.((run + share) / starts.length)),
  );
  let codes = runs.flatMap((found) => found.filter(isUsable).slice(-1));
  if (codes.length === 0) {
    // In short blocks and at the ends of the range, a group empties at once. What is left is a code, as are those
    // of the lowest rates.
    const leftovers = runs.flat().map((composition) => composition.filter((count) => count > 0));
    const least =
      variant === 2
        ? [[n]]
        : [
            [1, n - 1],
            [1, n - 2, 1],
          ];
    codes = [...leftovers, ...least].filter(isUsable);
  }
  if (codes.length === 0) throw noCode(design);
  const composition = codes.reduce((best, code) => (gainOf(code) > gainOf(best) ? code : best));
  const levels = orderStatistics && bestLevels(composition, orderStatistics);
  const quantizer = permutationQuantizer({ composition, variant, levels, indexing, backend });
  onProgress?.(1);
  return Object.freeze({ ...quantizer, convex: hasConvexOrder({ orderStatistics: statistics, variant }) });
}
