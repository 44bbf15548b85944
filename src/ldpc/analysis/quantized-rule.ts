// Density evolution of one- and two-bit messages (Steiner et al., Sec. IV-C). All three decoders are QMP: TMP gives
// low messages no weight, and BMP has the threshold 0, so that none occur. The weights shape what a decoder does, so
// all arithmetic here is portable.
import { log } from "../../core/math/portable.js";
import { cdfAt, type LlrTable } from "../../info/llr-distribution.js";
import type { Ensemble } from "./ensemble.js";
import { forEachExtrinsic, motionDetector, type Rule } from "./evolve.js";

export interface Quantizer {
  readonly algorithm: "bmp" | "tmp" | "qmp";
  readonly quantizerThreshold: number;
  /** Weights are multiples of this; 0 leaves them as they are. */
  readonly weightStep: number;
  /** Weights change once in this many iterations. */
  readonly weightPeriod: number;
}

export interface QuantizedRule extends Rule {
  /** Of the latest iteration: the low weight of edge e at 2e, and its high weight at 2e + 1. */
  readonly weights: Float64Array;
}

/** The probabilities of +H, -H, +L and -L. */
interface Message {
  readonly rightHigh: number;
  readonly wrongHigh: number;
  readonly rightLow: number;
  readonly wrongLow: number;
}

/** The distribution of a sum of weighted messages: each value, followed by its probability. */
type Terms = readonly number[];

/** The weight of a message that is wrong less than once in 1e13. */
export const MAX_WEIGHT = 30;
/** A sum of five QMP messages has this many terms. Longer ones are pooled, or degree 12 would take millions. */
const MAX_TERMS = 1024;
const POOLS_PER_UNIT = 8;

const CERTAIN: Message = { rightHigh: 1, wrongHigh: 0, rightLow: 0, wrongLow: 0 };
const EMPTY_SUM: Terms = [0, 1];

/** Eq. 24 to 26 for two messages. Unlike the closed forms it never subtracts, so tiny probabilities keep their digits. */
function throughCheck(a: Message, b: Message): Message {
  const right = b.rightHigh + b.rightLow;
  const wrong = b.wrongHigh + b.wrongLow;
  return {
    rightHigh: a.rightHigh * b.rightHigh + a.wrongHigh * b.wrongHigh,
    wrongHigh: a.rightHigh * b.wrongHigh + a.wrongHigh * b.rightHigh,
    rightLow: a.rightLow * right + a.wrongLow * wrong + a.rightHigh * b.rightLow + a.wrongHigh * b.wrongLow,
    wrongLow: a.rightLow * wrong + a.wrongLow * right + a.rightHigh * b.wrongLow + a.wrongHigh * b.rightLow,
  };
}

/** Replaces the terms within each narrow range by one at their mean, which leaves an error of second order. */
function pooled(terms: Terms): Terms {
  const masses = new Float64Array(MAX_TERMS);
  const moments = new Float64Array(MAX_TERMS);
  for (let i = 0; i < terms.length; i += 2) {
    const pool = Math.max(0, Math.min(MAX_TERMS - 1, Math.floor(terms[i] * POOLS_PER_UNIT + MAX_TERMS / 2)));
    masses[pool] += terms[i + 1];
    moments[pool] += terms[i + 1] * terms[i];
  }
  const result: number[] = [];
  for (let pool = 0; pool < MAX_TERMS; pool++) {
    if (masses[pool] > 0) result.push(moments[pool] / masses[pool], masses[pool]);
  }
  return result;
}

/** Eq. 30 and 31, one message at a time. */
function convolve(a: Terms, b: Terms): Terms {
  const terms = new Array<number>((a.length * b.length) / 2);
  for (let j = 0, at = 0; j < b.length; j += 2) {
    for (let i = 0; i < a.length; i += 2) {
      terms[at++] = a[i] + b[j];
      terms[at++] = a[i + 1] * b[j + 1];
    }
  }
  return terms.length > 2 * MAX_TERMS ? pooled(terms) : terms;
}

/** The values that a check's message adds to a variable's sum. */
function termsOf(message: Message, low: number, high: number): Terms {
  const { rightHigh, wrongHigh, rightLow, wrongLow } = message;
  if (low > 0) return [high, rightHigh, -high, wrongHigh, low, rightLow, -low, wrongLow];
  if (rightLow + wrongLow > 0) return [high, rightHigh, -high, wrongHigh, 0, rightLow + wrongLow];
  return [high, rightHigh, -high, wrongHigh];
}

/** The message for the channel's LLR plus `terms` (eq. 27 to 29). */
function quantize(channel: LlrTable, terms: Terms, threshold: number): Message {
  let rightHigh = 0;
  let wrongHigh = 0;
  let rightLow = 0;
  let wrongLow = 0;
  for (let i = 0; i < terms.length; i += 2) {
    const mass = terms[i + 1];
    const lower = cdfAt(channel, -threshold - terms[i]);
    const middle = cdfAt(channel, -terms[i]);
    const upper = cdfAt(channel, threshold - terms[i]);
    wrongHigh += mass * lower;
    wrongLow += mass * (middle - lower);
    rightLow += mass * (upper - middle);
    rightHigh += mass * (1 - upper);
  }
  // Each iteration would multiply a rounding error in the total by the degrees.
  const total = rightHigh + wrongHigh + rightLow + wrongLow;
  return {
    rightHigh: rightHigh / total,
    wrongHigh: wrongHigh / total,
    rightLow: rightLow / total,
    wrongLow: wrongLow / total,
  };
}

/** Eq. 32 and 33. */
function weightOf(right: number, wrong: number, step: number): number {
  const weight = right > wrong ? Math.min(MAX_WEIGHT, log(Math.min(right / wrong, Number.MAX_VALUE))) : 0;
  return step > 0 ? step * Math.round(weight / step) : weight;
}

export function quantizedRule(ensemble: Ensemble, channels: readonly LlrTable[], quantizer: Quantizer): QuantizedRule {
  const { algorithm, weightStep, weightPeriod } = quantizer;
  const threshold = algorithm === "bmp" ? 0 : quantizer.quantizerThreshold;
  const toChecks = new Array<Message>(ensemble.edges);
  const toVariables = new Array<Message>(ensemble.edges);
  const addends = new Array<Terms>(ensemble.edges);
  const weights = new Float64Array(2 * ensemble.edges);
  const hasMoved = motionDetector(ensemble.edges);
  for (const { channel, ports } of ensemble.variables) {
    for (const { edge } of ports) toChecks[edge] = quantize(channels[channel], EMPTY_SUM, threshold);
  }
  const multiply = (product: Message, edge: number): Message => throughCheck(product, toChecks[edge]);
  const add = (terms: Terms, edge: number): Terms => convolve(terms, addends[edge]);

  /** Gives whether the edge has to wait for the weights that its message calls for. */
  function weigh(edge: number, mayChange: boolean): boolean {
    const message = toVariables[edge];
    const low = algorithm === "qmp" ? weightOf(message.rightLow, message.wrongLow, weightStep) : 0;
    const high = weightOf(message.rightHigh, message.wrongHigh, weightStep);
    if (mayChange) {
      weights[2 * edge] = low;
      weights[2 * edge + 1] = high;
    }
    addends[edge] = termsOf(message, weights[2 * edge], weights[2 * edge + 1]);
    return weights[2 * edge] !== low || weights[2 * edge + 1] !== high;
  }

  return {
    weights,

    updateCheck(ports) {
      forEachExtrinsic(ports, CERTAIN, multiply, (edge, message) => (toVariables[edge] = message));
    },

    updateVariable({ channel, ports }, iteration) {
      let restless = false;
      for (const { edge } of ports) if (weigh(edge, iteration % weightPeriod === 0)) restless = true;
      forEachExtrinsic(ports, EMPTY_SUM, add, (edge, terms) => {
        const message = (toChecks[edge] = quantize(channels[channel], terms, threshold));
        // The mean number of steps that the message lies below +H.
        if (hasMoved(edge, 3 * message.wrongHigh + 2 * message.wrongLow + message.rightLow)) restless = true;
      });
      return restless;
    },

    errorOf({ channel, ports }) {
      let terms = EMPTY_SUM;
      for (const { edge, copies } of ports) for (let i = 0; i < copies; i++) terms = add(terms, edge);
      return quantize(channels[channel], terms, 0).wrongHigh;
    },
  };
}
