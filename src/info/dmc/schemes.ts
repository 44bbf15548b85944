// The rates of a matcher in front of a systematic code (Böcherer, chapter 7), in nats per duration.
import * as v from "valibot";
import { log } from "../../core/math/portable.js";
import type { Schema } from "../../core/options.js";
import { costSum } from "../dyadic/blocks.js";
import { durationsOption, mean, ones, perSymbol, scaleToPmf } from "../vectors.js";
import { blockInformation, channelOption, type Dmc, dmcOf, entropyOf, informationOf } from "./channel.js";

/** The means, per symbol, of what a matcher sends. */
export interface Source {
  readonly entropy: number;
  readonly information: number;
  readonly duration: number;
}

/** A channel with durations, and what uniform check symbols do on it. */
export interface TimedDmc {
  readonly dmc: Dmc;
  readonly durations: Float64Array;
  readonly uniform: Source;
  readonly uniformRate: number;
}

export interface Scheme {
  rate(source: Source, link: TimedDmc, codeRate: number): number;
  /** The code rate at which the data just fills the mutual information. */
  idealCodeRate(source: Source, link: TimedDmc): number;
  idealRate(source: Source, link: TimedDmc): number;
}

export function timedEntries(): { channel: Schema<ArrayLike<unknown>[]>; durations: Schema<Float64Array | undefined> } {
  return { channel: channelOption(), durations: v.optional(durationsOption()) };
}

export function sourceOf({ dmc, durations }: Pick<TimedDmc, "dmc" | "durations">, pmf: Float64Array): Source {
  return { entropy: entropyOf(pmf), information: informationOf(dmc, pmf), duration: mean(pmf, durations) };
}

export function blockSourceOf(owner: string, link: TimedDmc, pmf: Float64Array, blockLength: number): Source {
  return {
    entropy: entropyOf(pmf) / blockLength,
    information: blockInformation(owner, link.dmc, pmf, blockLength) / blockLength,
    duration: mean(pmf, costSum(link.durations, blockLength)) / blockLength,
  };
}

export function timedDmcOf(
  owner: string,
  options: { channel: ArrayLike<unknown>[]; durations?: Float64Array },
): TimedDmc {
  const dmc = dmcOf(owner, options.channel);
  const durations = perSymbol(owner, "durations", options.durations, dmc.inputs);
  const uniform = sourceOf({ dmc, durations }, scaleToPmf(ones(dmc.inputs)));
  return { dmc, durations, uniform, uniformRate: uniform.information / uniform.duration };
}

/** H(X | Y), which the check symbols must make up for. */
const equivocation = ({ entropy, information }: Source): number => Math.max(0, entropy - information);

/** The code rate at which check symbols that each bring `supply` make up for the equivocation. */
function covering(source: Source, supply: number): number {
  return equivocation(source) > 0 ? supply / (supply + equivocation(source)) : 1;
}

/** Check symbols go out as they are (eq. 7.41 to 7.51). With a uniform source, this is uniform transmission. */
export const sparseDense: Scheme = {
  rate: ({ entropy, duration }, { uniform }, codeRate) =>
    (codeRate * entropy) / (codeRate * duration + (1 - codeRate) * uniform.duration),
  idealCodeRate: (source, { uniform }) => covering(source, uniform.information),
  idealRate: (source, link) => sparseDense.rate(source, link, sparseDense.idealCodeRate(source, link)),
};

/** Check symbols go through the matcher, in place of data of the next block (eq. 7.129 to 7.135). */
export const matched: Scheme = {
  rate: ({ entropy, duration }, { dmc }, codeRate) => (entropy - log(dmc.inputs) * (1 / codeRate - 1)) / duration,
  idealCodeRate: (source, { dmc }) => covering(source, log(dmc.inputs)),
  idealRate: ({ information, duration }) => information / duration,
};
