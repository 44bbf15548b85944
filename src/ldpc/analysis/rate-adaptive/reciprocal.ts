// EXIT analysis takes each message to be a Gaussian LLR, of variance x and information J(x). At a variable the variances
// add up. At a check their reciprocals do, where J(reciprocal(x)) = 1 - J(x), so one table stands for J and its inverse.
import { lazy } from "../../../core/lazy.js";
import { log, powerOfTwo } from "../../../core/math/portable.js";
import { bisect } from "../../../core/math/search.js";
import { bpskUncertainty } from "../../../info/bit-channels.js";

/** The table covers these powers of two. Beyond them, J is within 1e-14 of 0 or of 1. */
const FIRST_OCTAVE = -48;
const LAST_OCTAVE = 8;
const STEPS = 64;
/** The variance of a message that leaves no doubt. */
const CERTAIN = 2 * 2 ** LAST_OCTAVE;

/** ln(J / (1 - J)), which keeps its precision at both ends. */
function logOdds(variance: number): number {
  const snr = variance / 4;
  if (snr < 1 / 256) {
    const information = (snr / 2 - (snr * snr) / 4 + (snr * snr * snr) / 6) * Math.LOG2E;
    return log(information / (1 - information));
  }
  const uncertainty = bpskUncertainty(1 / Math.sqrt(snr));
  return log((1 - uncertainty) / uncertainty);
}

/** The variance of the Gaussian LLR that leaves `uncertainty` bits of doubt, 1 - J. */
export function varianceFor(uncertainty: number): number {
  if (uncertainty >= 1) return 0;
  const odds = log((1 - uncertainty) / uncertainty);
  return bisect(0, CERTAIN, (variance) => logOdds(variance) >= odds, 1e-10);
}

/** The reciprocal at each float32 in range whose mantissa is a multiple of 1 / STEPS. */
export const reciprocalTable = /* @__PURE__ */ lazy(() => {
  const variances = Float64Array.from(
    { length: (LAST_OCTAVE - FIRST_OCTAVE) * STEPS + 1 },
    (_, i) => powerOfTwo(FIRST_OCTAVE + Math.floor(i / STEPS)) * (1 + (i % STEPS) / STEPS),
  );
  const odds = variances.map(logOdds);
  let at = odds.length - 2;
  return odds.map((own) => {
    while (at > 0 && odds[at] > -own) at--;
    return variances[at] + ((variances[at + 1] - variances[at]) * (-own - odds[at])) / (odds[at + 1] - odds[at]);
  });
});

const float = /* @__PURE__ */ new Float32Array(1);
const floatBits = /* @__PURE__ */ new Int32Array(float.buffer);
const STEP_BITS = 23 - 6;

/** The leading bits of a float32 are the place in the table, and the others the way to the next entry. */
export function reciprocal(table: Float64Array, variance: number): number {
  float[0] = variance;
  const at = (floatBits[0] >> STEP_BITS) - (127 + FIRST_OCTAVE) * STEPS;
  if (at < 0) return CERTAIN;
  if (at >= table.length - 1) return 0;
  return table[at] + ((table[at + 1] - table[at]) * (floatBits[0] & ((1 << STEP_BITS) - 1))) / (1 << STEP_BITS);
}
