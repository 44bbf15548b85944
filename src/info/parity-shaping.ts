// The rates of Böcherer, Lentner, Cirino and Steiner, "Probabilistic Parity Shaping for Linear Codes".
import * as v from "valibot";
import { indices, type Numbers, sum } from "../core/arrays.js";
import { ShapecodeError } from "../core/errors.js";
import { gaussianMean } from "../core/math/gaussian.js";
import { decibels, integer, parseOptions, real } from "../core/options.js";
import { fromDecibels } from "../core/math/portable.js";
import { bisect } from "../core/math/search.js";
import { entropy, normalize, pmfOption } from "./pmf.js";

export interface LlpsDesignOptions {
  /** The length of the code. */
  n: number;
  /** Its dimension. */
  k: number;
  /** H(B), the entropy wanted of every code bit: from 1e-9 to 1. */
  entropy: number;
}

export interface LlpsDesign {
  /** Data bits for each code bit, with ideal matchers. */
  rate: number;
  /** The message bits that an ideal syndrome matcher takes, not rounded. Past k, the entropy is out of reach. */
  extraBits: number;
}

export interface TimeSharingRateOptions {
  /** E[X^2] / sigma^2 in dB, over the whole word. */
  snrDb: number;
  /** The probabilities of off and on in the shaped part. */
  pmf: Numbers;
  /** k / n, the share of the word that is shaped. */
  codeRate: number;
}

export interface DirtyPaperRateOptions {
  /** The sender's power over the noise's in dB, with the interference left out. */
  snrDb: number;
  /** The interference's power over the sender's, in dB. */
  interferenceDb: number;
  /** How often the sender has the interference's sign; 0.5 treats it as noise. Default: the best. */
  agreement?: number;
}

export interface DirtyPaperRate {
  /** In bits a sample. It is negative where agreeing so often costs more than the channel carries. */
  rate: number;
  agreement: number;
}

const designOptions = v.strictObject({ n: integer(1), k: integer(0), entropy: real(1e-9, 1) });
const timeSharingOptions = v.strictObject({ snrDb: decibels(), pmf: pmfOption(), codeRate: real(0, 1) });
const dirtyPaperOptions = v.strictObject({
  snrDb: decibels(),
  interferenceDb: decibels(),
  agreement: v.optional(real(0, 1)),
});

/** A level that the receiver sees before the noise, and the bit that it stands for. */
interface Point {
  readonly bit: number;
  readonly level: number;
  readonly probability: number;
}

/** In sigmas. Where a posterior turns more sharply than this, the noise almost never reaches. */
const PANEL = 1 / 2;
/** The rate need not be concave in the agreement, so its peak is first sought among this many steps. */
const AGREEMENT_STEPS = 16;

/** H(B | Y) in bits. Integrating around each point takes the same time at any SNR. */
function uncertainty(points: readonly Point[], sigma: number): number {
  const surprise = (sent: Point, noise: number): number => {
    const densities = [0, 0];
    for (const { bit, level, probability } of points) {
      densities[bit] += probability * Math.exp(-(((sent.level - level) / sigma + noise) ** 2) / 2);
    }
    return Math.log1p(densities[1 - sent.bit] / densities[sent.bit]) * Math.LOG2E;
  };
  const likely = points.filter(({ probability }) => probability > 1e-100);
  return sum(likely.map((sent) => sent.probability * gaussianMean((noise) => surprise(sent, noise), PANEL)));
}

/**
 * Sizes linear layered probabilistic shaping for an (n, k) code (Böcherer et al., eqs. 1 and 2).
 * @throws ShapecodeError if k is above n.
 * @example llpsDesign({ n: 1056, k: 528, entropy: 528 / 544 }); // { rate: 0.4706, extraBits: 16 }
 */
export function llpsDesign(options: LlpsDesignOptions): LlpsDesign {
  const { n, k, entropy } = parseOptions("llpsDesign", designOptions, options);
  if (k > n) throw new ShapecodeError("OUT_OF_RANGE", `llpsDesign: k must be at most n = ${n}, got ${k}`);
  return { rate: Math.max(0, entropy - (1 - k / n)), extraBits: (n - k) * (1 / entropy - 1) };
}

/**
 * The bits a sample of on-off keying with a shaped message and uniform parity (Böcherer et al., eq. 11).
 * `codeRate: 1` gives I(B; Y), which shaping the parity too achieves with any code (eq. 27).
 * @throws ShapecodeError if `pmf` does not have two entries.
 * @example timeSharingRate({ snrDb: 0, pmf: [0.8, 0.2], codeRate: 0.5 }); // 0.3223
 */
export function timeSharingRate(options: TimeSharingRateOptions): number {
  const { snrDb, pmf, codeRate } = parseOptions("timeSharingRate", timeSharingOptions, options);
  if (pmf.length !== 2) {
    throw new ShapecodeError("MISMATCH", `timeSharingRate: pmf must have 2 entries, off and on, got ${pmf.length}`);
  }
  const shaped = normalize(pmf);
  const sigma = Math.sqrt((codeRate * shaped[1] + (1 - codeRate) / 2) / fromDecibels(snrDb));
  if (sigma === 0) return 0;
  const information = (input: number[]): number => {
    const points = input.map((probability, bit) => ({ bit, level: bit, probability }));
    return Math.max(0, entropy(input) - uncertainty(points, sigma));
  };
  return codeRate * information(shaped) + (1 - codeRate) * information([0.5, 0.5]);
}

function bestAgreement(rateAt: (agreement: number) => number): number {
  const rates = Array.from(indices(AGREEMENT_STEPS - 1), (step) => rateAt((step + 1) / AGREEMENT_STEPS));
  const below = rates.indexOf(Math.max(...rates));
  const isFalling = (q: number): boolean => rateAt(Math.min(1, q + 1e-5)) <= rateAt(Math.max(0, q - 1e-5));
  return bisect(below / AGREEMENT_STEPS, (below + 2) / AGREEMENT_STEPS, isFalling, 1e-7);
}

/**
 * The rate h(q) - H(B | Y) of BPSK under BPSK interference that only the sender knows (Böcherer et al., eq. 32).
 * An agreement q of 0.5 gives the rate with the interference as noise (eq. 29).
 * @example dirtyPaperRate({ snrDb: 0.587, interferenceDb: -5 }); // { rate: 0.4697, agreement: 0.619 }
 */
export function dirtyPaperRate(options: DirtyPaperRateOptions): DirtyPaperRate {
  const { snrDb, interferenceDb, ...given } = parseOptions("dirtyPaperRate", dirtyPaperOptions, options);
  const [sigma, amplitude] = [fromDecibels(-snrDb / 2), fromDecibels(interferenceDb / 2)];
  const rateAt = (q: number): number => {
    const points = [-1, 1].flatMap((x, bit) => [
      { bit, level: x * (1 + amplitude), probability: q / 2 },
      { bit, level: x * (1 - amplitude), probability: (1 - q) / 2 },
    ]);
    return entropy([q, 1 - q]) - uncertainty(points, sigma);
  };
  const agreement = given.agreement ?? bestAgreement(rateAt);
  return { rate: rateAt(agreement), agreement };
}
