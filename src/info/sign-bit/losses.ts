// What sign-bit shaping loses in blocks of finite length (Corlay and Gresset, Sec. V and the Appendix).
import * as v from "valibot";
import { sum } from "../../core/arrays.js";
import { binomial, bitLength } from "../../core/math/bigints.js";
import { exp, toDecibels } from "../../core/math/portable.js";
import { integer, listOf, parseOptions, real } from "../../core/options.js";
import { entropy } from "../pmf.js";
import { rateAt, type SignBitRateOptions } from "./rate.js";
import { requireSources, signBitEntries, type SignBitOptions, signedEnergyOf, stepPmf, weightsOf } from "./steps.js";

export interface SignBitSwitchLossOptions extends SignBitOptions {
  /** Symbols in a block: a multiple of the number of sources, up to 2^20. */
  n: number;
}

export interface SignBitSwitchLoss {
  /** How many bits a source lacks in a block, on average (eq. 9). */
  overflow: number;
  /** The two probabilities once those bits come from the other source (eq. 7). */
  probabilities: number[];
  /** The rise in mean energy. */
  lossDb: number;
}

export interface SignBitLossBudgetOptions extends SignBitSwitchLossOptions, SignBitRateOptions {}

export interface SignBitLossBudget {
  /** From the capacity of the Gaussian channel to the rate of the stepwise pmf. */
  stepsDb: number;
  /** The mean rate loss of the matchers, at 6.02 dB a bit. */
  matchersDb: number;
  switchDb: number;
  totalDb: number;
}

const switchOptions = v.strictObject({
  ask: signBitEntries.ask,
  n: integer(1, 2 ** 20),
  probabilities: listOf(real(0, 1), 2, 2),
});
const budgetOptions = v.strictObject({
  ...switchOptions.entries,
  probabilities: listOf(real(0, 1), 2),
  // Further down, the rate is lost in the error of its integral.
  snrDb: real(-40, 200),
});

function switchLossOf(ask: number, n: number, [first, second]: number[]): SignBitSwitchLoss {
  // The sum of eq. 9 is n / 4 times the chance of an even split, whose factors are each below 1.
  let overflow = n / 4;
  for (let i = 2; i <= n; i += 2) overflow *= (i - 1) / i;
  const shift = ((2 * overflow) / n) * (second - first);
  const probabilities = [first + shift, second - shift];
  const ratio = signedEnergyOf(stepPmf(ask, probabilities)) / signedEnergyOf(stepPmf(ask, [first, second]));
  return { overflow, probabilities, lossDb: toDecibels(ratio) };
}

/**
 * What it costs that one of two sources runs out before the block ends (Corlay and Gresset, eqs. 7 to 9).
 * @throws ShapecodeError unless there are two `probabilities`, `n` is even and `ask` is at least 8.
 * @example signBitSwitchLoss({ ask: 32, n: 2048, probabilities: [0.04, 0.24] }).lossDb; // 0.015
 */
export function signBitSwitchLoss(options: SignBitSwitchLossOptions): SignBitSwitchLoss {
  const { ask, n, probabilities } = parseOptions("signBitSwitchLoss", switchOptions, options);
  requireSources("signBitSwitchLoss", ask, probabilities.length, n);
  return switchLossOf(ask, n, probabilities);
}

/**
 * The gap to the capacity of the Gaussian channel with one or two sources, by cause (Corlay and Gresset, Sec. V).
 * @throws ShapecodeError if the number of `probabilities` is not 1 or 2, or does not divide `n` and ask / 4.
 * @example signBitLossBudget({ ask: 32, n: 2048, probabilities: [0.04, 0.24], snrDb: 17 }).totalDb; // 0.157
 */
export function signBitLossBudget(options: SignBitLossBudgetOptions): SignBitLossBudget {
  const { ask, n, probabilities, snrDb } = parseOptions("signBitLossBudget", budgetOptions, options);
  requireSources("signBitLossBudget", ask, probabilities.length, n);
  const length = n / probabilities.length;
  const lostBits = weightsOf(n, probabilities).map(
    (weight) => length * entropy([weight / length, 1 - weight / length]) - (bitLength(binomial(length, weight)) - 1),
  );
  const stepsDb = snrDb - toDecibels(exp(2 * Math.LN2 * rateAt(ask, probabilities, snrDb).rate) - 1);
  const matchersDb = (toDecibels(4) * sum(lostBits)) / n;
  const switchDb = probabilities.length === 2 ? switchLossOf(ask, n, probabilities).lossDb : 0;
  return { stepsDb, matchersDb, switchDb, totalDb: stepsDb + matchersDb + switchDb };
}
