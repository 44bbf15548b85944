import * as v from "valibot";
import { asSymbols, type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecOption, type Matcher } from "../../core/kinds.js";
import { parseOptions, requireOneOf } from "../../core/options.js";
import { normalize } from "../../info/pmf.js";
import { MAX_ALPHABET } from "../matcher.js";

export interface EnergyStatisticsOptions {
  /** Any matcher over amplitudes, for all the words that it sends. */
  matcher?: Matcher;
  /** Or some amplitude indices, such as one word. */
  symbols?: Numbers;
}

export interface EnergyStatistics {
  /** E[A^2], which counts on a linear channel. */
  meanEnergy: number;
  /** Var(A^2), which drives the nonlinear noise of a fibre. */
  energyVariance: number;
}

const schema = v.strictObject({ matcher: v.optional(codecOption("matcher")), symbols: v.optional(v.unknown()) });

function frequenciesOf(symbols: Uint8Array): number[] {
  if (symbols.length === 0) throw new ShapecodeError("BAD_LENGTH", "symbols must hold at least 1 value, got 0");
  const counts = new Array<number>(MAX_ALPHABET).fill(0);
  for (const symbol of symbols) counts[symbol]++;
  return normalize(counts);
}

/**
 * The mean and variance of the squared amplitudes 1, 9, 25, ... (Gültekin et al., Band-ESS, Sec. II-C).
 * @throws ShapecodeError unless exactly one of `matcher` and `symbols` is given.
 * @example energyStatistics({ symbols: [3, 1, 0, 0, 0, 0, 0] }); // { meanEnergy: 9, energyVariance: 274.29 }
 */
export function energyStatistics(options: EnergyStatisticsOptions): EnergyStatistics {
  const { matcher, symbols } = parseOptions("energyStatistics", schema, options);
  requireOneOf("energyStatistics", { matcher, symbols });
  const pmf = matcher?.pmf ?? frequenciesOf(asSymbols("symbols", symbols, MAX_ALPHABET));
  const mean = (of: (energy: number) => number): number => sum(pmf.map((p, a) => p * of((2 * a + 1) ** 2)));
  const meanEnergy = mean((energy) => energy);
  return { meanEnergy, energyVariance: mean((energy) => (energy - meanEnergy) * (energy - meanEnergy)) };
}
