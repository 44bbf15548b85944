import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import type { Numbers } from "../../core/arrays.js";
import { parseOptions } from "../../core/options.js";
import { blockLengthOption } from "../dyadic/blocks.js";
import { pmfOption } from "../pmf.js";
import { type Budget, budgetOf, hasBudget, mean, ones, perSymbol, pricingEntries } from "../vectors.js";
import { bestInput } from "./best-input.js";
import {
  blockInformation,
  channelOption,
  type Dmc,
  dmcOf,
  type DmcOptions,
  informationOf,
  inputPmf,
  type TimedDmcOptions,
} from "./channel.js";

export interface DmcInformationOptions extends DmcOptions {
  /** The probability of each input, or of each block in the order of `productPmf`. */
  pmf: Numbers;
  /** The symbols in a block. Default: 1. */
  blockLength?: number;
}

export interface DmcCapacityOptions extends TimedDmcOptions {
  /** What each input costs. Give this with `maxCost`, in place of `durations`. */
  costs?: Numbers;
  /** The most that the mean cost may be. */
  maxCost?: number;
}

export interface DmcCapacity {
  /** In bits per duration; without durations, per symbol. */
  capacity: number;
  /** An input pmf that reaches it. */
  pmf: Float64Array;
}

const informationOptions = v.strictObject({
  channel: channelOption(),
  pmf: pmfOption(),
  blockLength: blockLengthOption(),
});
const capacityOptions = v.strictObject({ channel: channelOption(), ...pricingEntries() });

/** The searches around `bestInput` stop when no more than this share is left to gain. */
const TOLERANCE = 1e-12;
/** In nats: what rounding leaves of a gap. */
const ROUNDING = 1e-15;

/** Beyond it, the best input carries less in a symbol than the solver resolves. */
const MAX_DURATION_RATIO = 1e12;

/** The most information per duration, by raising the price of time to the best rate so far (Böcherer, Algorithm 4). */
export function bestPerDuration(dmc: Dmc, durations: Float64Array): { rate: number; pmf: Float64Array } {
  const [shortest, next = shortest] = durations.toSorted();
  if (next > MAX_DURATION_RATIO * shortest) {
    const need = "be at least 1e-12 of the next on a noisy channel";
    throw new ShapecodeError("OUT_OF_RANGE", `the shortest of the durations must ${need}, got ${shortest} and ${next}`);
  }
  const rateOf = (pmf: Float64Array): number => informationOf(dmc, pmf) / mean(pmf, durations);
  let best = bestInput(dmc, new Float64Array(dmc.inputs));
  let rate = rateOf(best);
  if (durations.every((duration) => duration === durations[0])) return { rate, pmf: best };
  for (;;) {
    const price = rate;
    const pmf = bestInput(
      dmc,
      durations.map((duration) => price * duration),
      best,
    );
    rate = rateOf(pmf);
    if (rate < price * (1 - TOLERANCE)) return { rate: price, pmf: best };
    if (rate <= price * (1 + TOLERANCE)) return { rate, pmf };
    best = pmf;
  }
}

/** A point of the capacity-cost curve, with the slope of a tangent there. */
export interface CurvePoint {
  readonly pmf: Float64Array;
  readonly information: number;
  readonly cost: number;
  readonly slope: number;
}

/** The point at `cost` on the chord between two others. As I is concave, the mixed pmf carries at least that much. */
function between(cheap: CurvePoint, dear: CurvePoint, cost: number): Omit<CurvePoint, "slope"> {
  const share = (cost - cheap.cost) / (dear.cost - cheap.cost);
  const mix = (a: number, b: number): number => a + share * (b - a);
  const pmf = cheap.pmf.map((p, i) => mix(p, dear.pmf[i]));
  return { pmf, information: mix(cheap.information, dear.information), cost };
}

/**
 * The most information within a budget (section 5.4.1). Tangents bound the curve from above and a chord from below,
 * and the slope is sought until they meet. Mixing the chord's ends also covers a straight piece of the curve.
 */
export function bestWithin(dmc: Dmc, { excess, room }: Budget): CurvePoint {
  const pointAt = (slope: number, start?: Float64Array): CurvePoint => {
    const pmf = bestInput(
      dmc,
      excess.map((cost) => (cost > 0 ? slope * cost : 0)),
      start,
    );
    return { pmf, information: informationOf(dmc, pmf), cost: mean(pmf, excess), slope };
  };
  const ceiling = ({ information, cost, slope }: CurvePoint): number => information + slope * (room - cost);

  let dear = pointAt(0);
  if (dear.cost <= room) return dear;
  let cheap = pointAt(Infinity);
  if (room === 0) return cheap;
  for (let last = dear, secant = NaN, lastGap = Infinity; ;) {
    const mixed = between(cheap, dear, room);
    const tangent = ceiling(cheap) < ceiling(dear) ? cheap : dear;
    const gap = ceiling(tangent) - mixed.information;
    // A secant converges faster, but only the chord's slope is sure to narrow the bracket.
    const chord = (dear.information - cheap.information) / (dear.cost - cheap.cost);
    const isInside = (slope: number): boolean => slope > dear.slope && slope < cheap.slope;
    const slope = gap < lastGap / 2 && isInside(secant) ? secant : chord;
    if (gap <= TOLERANCE * mixed.information + ROUNDING || !isInside(slope)) {
      return { ...mixed, information: informationOf(dmc, mixed.pmf), slope: tangent.slope };
    }
    const next = pointAt(slope, mixed.pmf);
    secant = slope + ((room - next.cost) * (slope - last.slope)) / (next.cost - last.cost);
    if (next.cost <= room) cheap = next;
    else dear = next;
    last = next;
    lastGap = gap;
  }
}

/**
 * The mutual information of a discrete memoryless channel, in bits per symbol.
 * @throws ShapecodeError if a row or `pmf` does not sum to 1, or their sizes do not fit.
 * @example dmcInformation({ channel: [[0.9, 0.1], [0.1, 0.9]], pmf: [0.5, 0.5] }); // 0.531
 */
export function dmcInformation(options: DmcInformationOptions): number {
  const owner = "dmcInformation";
  const { channel, pmf, blockLength } = parseOptions(owner, informationOptions, options);
  const dmc = dmcOf(owner, channel);
  const blocks = inputPmf(owner, pmf, dmc.inputs, blockLength);
  return (blockInformation(owner, dmc, blocks, blockLength) / blockLength) * Math.LOG2E;
}

/**
 * The capacity of a discrete memoryless channel: plain, per duration, or with the mean cost within a budget.
 * @throws ShapecodeError if a row does not sum to 1, or `maxCost` is below every cost.
 * @example dmcCapacity({ channel: [[0.972, 0.028], [0.028, 0.972]], durations: [1, 5] }).pmf; // [0.7349, 0.2651]
 */
export function dmcCapacity(options: DmcCapacityOptions): DmcCapacity {
  const owner = "dmcCapacity";
  const parsed = parseOptions(owner, capacityOptions, options);
  const dmc = dmcOf(owner, parsed.channel);
  if (hasBudget(owner, parsed)) {
    const { information, pmf } = bestWithin(dmc, budgetOf(owner, parsed, ones(dmc.inputs)));
    return { capacity: information * Math.LOG2E, pmf };
  }
  const { rate, pmf } = bestPerDuration(dmc, perSymbol(owner, "durations", parsed.durations, dmc.inputs));
  return { capacity: rate * Math.LOG2E, pmf };
}
