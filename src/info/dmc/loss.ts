// What a pmf that is not the best loses, and the bounds that make its divergence from the best the thing to minimise.
import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { log } from "../../core/math/portable.js";
import { parseOptions } from "../../core/options.js";
import { closestWithin } from "../dyadic/closest-pmf.js";
import { pmfOption } from "../pmf.js";
import { budgetOf, costsOption, hasBudget, maxCostOption, mean, ones, perSymbol, pricingEntries } from "../vectors.js";
import { bestPerDuration, bestWithin, type CurvePoint, type DmcCapacityOptions } from "./capacity.js";
import { channelOption, dmcOf, type DmcOptions, entropyOf, informationOf, inputPmf } from "./channel.js";

export interface DmcLossOptions extends DmcCapacityOptions {
  /** The probability of each input. */
  pmf: Numbers;
}

/** In bits per duration; without durations, per symbol. */
export interface DmcLoss {
  capacity: number;
  /** What the pmf reaches. */
  rate: number;
  /** `capacity - rate`. */
  loss: number;
  /** At most `rate`, and found from how the pmf differs from the best one alone. */
  lowerBound: number;
}

export interface CapacityCostBoundOptions extends DmcOptions {
  /** What each input costs. */
  costs: Numbers;
  /** The budget whose best pmf is the target. */
  maxCost: number;
  /** The smaller budget at which the capacity is bounded. */
  cost: number;
}

const lossOptions = v.strictObject({ channel: channelOption(), pmf: pmfOption(), ...pricingEntries() });
const boundOptions = v.strictObject({
  channel: channelOption(),
  costs: costsOption(),
  maxCost: maxCostOption(),
  cost: maxCostOption(),
});

/** The result, from rates in nats. */
export function lossInBits(capacity: number, rate: number, lowerBound: number): DmcLoss {
  const bits = Math.LOG2E;
  return {
    capacity: capacity * bits,
    rate: rate * bits,
    loss: (capacity - rate) * bits,
    lowerBound: lowerBound * bits,
  };
}

/** The mean of -ln best under `pmf`. */
export function crossEntropy(pmf: Float64Array, best: Float64Array): number {
  return 0 - mean(pmf, best.map(log));
}

const divergenceOf = (pmf: Float64Array, best: Float64Array): number => crossEntropy(pmf, best) - entropyOf(pmf);

/** Böcherer, eq. 5.116. */
function boundWithin(best: CurvePoint, excess: Float64Array, pmf: Float64Array): number {
  const divergence = divergenceOf(pmf, best.pmf);
  if (divergence === Infinity) return -Infinity;
  const extra = mean(pmf, excess) - best.cost;
  // The slope is infinite where the budget allows only the cheapest inputs.
  return best.information + (extra === 0 ? 0 : best.slope * extra) - divergence;
}

/**
 * How far `pmf` stays below `dmcCapacity` of the same options. The lower bound is that of Böcherer, eq. 3.151, 4.109
 * or 5.116; it is -Infinity if `pmf` uses an input that the best pmf does not. A pmf over budget can have a negative loss.
 * @throws ShapecodeError if a row or `pmf` does not sum to 1, or their sizes do not fit.
 * @example dmcLoss({ channel: [[1, 0], [0.5, 0.5]], pmf: [0.5, 0.5] }); // loss 0.0106, lowerBound 0.2925
 */
export function dmcLoss(options: DmcLossOptions): DmcLoss {
  const owner = "dmcLoss";
  const parsed = parseOptions(owner, lossOptions, options);
  const dmc = dmcOf(owner, parsed.channel);
  const pmf = inputPmf(owner, parsed.pmf, dmc.inputs);
  const information = informationOf(dmc, pmf);
  if (hasBudget(owner, parsed)) {
    const budget = budgetOf(owner, parsed, ones(dmc.inputs));
    const best = bestWithin(dmc, budget);
    return lossInBits(best.information, information, Math.min(information, boundWithin(best, budget.excess, pmf)));
  }
  const durations = perSymbol(owner, "durations", parsed.durations, dmc.inputs);
  const best = bestPerDuration(dmc, durations);
  const duration = mean(pmf, durations);
  return lossInBits(best.rate, information / duration, best.rate - divergenceOf(pmf, best.pmf) / duration);
}

/**
 * A concave lower bound, in bits, on the capacity within the budget `cost`, from the best pmf for the larger budget
 * `maxCost` (Böcherer, eq. 5.119). It meets the capacity at `maxCost`, and is -Infinity below the cost of every input
 * that this pmf uses.
 * @throws ShapecodeError if `cost` is above `maxCost`, or `maxCost` is below every cost.
 * @example capacityCostBound({ channel: [[0.9, 0.1], [0.1, 0.9]], costs: [0, 1], maxCost: 0.3, cost: 0.25 }); // 0.4087
 */
export function capacityCostBound(options: CapacityCostBoundOptions): number {
  const owner = "capacityCostBound";
  const { channel, costs, maxCost, cost } = parseOptions(owner, boundOptions, options);
  if (cost > maxCost) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: cost must be at most maxCost, ${maxCost}, got ${cost}`);
  }
  const dmc = dmcOf(owner, channel);
  const budget = budgetOf(owner, { costs, maxCost }, ones(dmc.inputs));
  const best = bestWithin(dmc, budget);
  if (cost === maxCost) return best.information * Math.LOG2E;
  if (best.pmf.every((p, i) => p === 0 || costs[i] > cost)) return -Infinity;
  const { pmf } = closestWithin(best.pmf, budgetOf(owner, { costs, maxCost: cost }, best.pmf));
  return boundWithin(best, budget.excess, pmf) * Math.LOG2E;
}
