import * as v from "valibot";
import { blocksOf, type Numbers } from "../../core/arrays.js";
import { hammingDistance } from "../../core/bits.js";
import { isKind } from "../../core/kinds.js";
import { integer, parseOptions, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { crossing, crossingEntries } from "../../modem/power-line/crossing.js";
import type { FskRule } from "../../modem/power-line/detect.js";
import type { PowerLineNoise } from "../../modem/power-line/noise.js";
import type { DistancePreservingCode } from "./code.js";
import { estimateEntries, type EstimateOptions } from "./map.js";

export interface MeasureDigitsOptions extends PowerLineNoise, Omit<EstimateOptions, "reliability"> {
  code: DistancePreservingCode;
  /** Default: the code's own. */
  rule?: FskRule;
  dropJammed?: boolean;
  frames: number;
  seed: number;
}

/** Shares of all the digits sent. */
export interface DigitRates {
  errorRate: number;
  erasureRate: number;
}

export interface DigitMeasurement {
  /** Digits sent. */
  digits: number;
  /** As the estimator gives them. */
  before: DigitRates;
  /** After the outer decoder. A word that it cannot decode keeps its estimates. */
  after: DigitRates;
  /** Frames that were flagged or have a wrong data bit. */
  frameErrorRate: number;
}

/** Entries that are sent at a time. */
const BATCH_SYMBOLS = 2 ** 16;

const schema = v.strictObject({
  code: v.custom<DistancePreservingCode>(
    (code) => isKind("codebook", code) && "map" in code && "outer" in code,
    "a code from distancePreservingCode",
  ),
  ...crossingEntries,
  votes: estimateEntries.votes,
  erasuresOnly: estimateEntries.erasuresOnly,
  frames: integer(1),
  seed: seed(),
});

class DigitTally {
  #errors = 0;
  #erasures = 0;

  add(sent: Numbers, got: Numbers, from: number, to: number): void {
    for (let i = from; i < to; i++) {
      if (got[i] < 0) this.#erasures++;
      else if (got[i] !== sent[i]) this.#errors++;
    }
  }

  ratesOver(digits: number): DigitRates {
    return { errorRate: this.#errors / digits, erasureRate: this.#erasures / digits };
  }
}

/**
 * Sends random words over the power-line channel, and counts the wrong and the erased digits before and after the outer
 * decoder (Chee and Purkayastha, Section VI). One call is one point of a curve.
 * @throws ShapecodeError if a listed tone or slot is outside the code's frame.
 * @example measureDigits({ code, background: 0.01, frames: 10_000, seed: 1 }).after.errorRate;
 */
export function measureDigits(options: MeasureDigitsOptions): DigitMeasurement {
  const { code, frames, seed, votes, erasuresOnly, ...settings } = parseOptions("measureDigits", schema, options);
  const { n, k, map, outer } = code;
  const cross = crossing("measureDigits", code, settings);
  const [data, noise] = [new Random(seed, 0), new Random(seed, 1)];
  const [before, after] = [new DigitTally(), new DigitTally()];
  const batch = Math.ceil(BATCH_SYMBOLS / n);
  let frameErrors = 0;
  for (let left = frames; left > 0; left -= batch) {
    const count = Math.min(batch, left);
    const bits = data.fillBits(new Uint8Array(count * k));
    const sent = outer.encode(bits);
    const estimates = map.estimate(cross(map.map(sent), noise), { votes, erasuresOnly });
    const decoded = outer.decode(estimates);
    const corrected = outer.encode(decoded.bits);
    before.add(sent, estimates, 0, sent.length);
    for (let frame = 0; frame < count; frame++) {
      const isValid = decoded.valid[frame] === 1;
      after.add(sent, isValid ? corrected : estimates, frame * map.digits, (frame + 1) * map.digits);
      if (!isValid || hammingDistance(blocksOf(bits, k, frame), blocksOf(decoded.bits, k, frame)) > 0) frameErrors++;
    }
  }
  const digits = frames * map.digits;
  return {
    digits,
    before: before.ratesOver(digits),
    after: after.ratesOver(digits),
    frameErrorRate: frameErrors / frames,
  };
}
