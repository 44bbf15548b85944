// Puts a frame's LLRs on the 8-bit grid of min-sum, at a gain chosen from that frame alone.
//
// A bit's doubt, max(0, 1 - |LLR| / 4), is close to its entropy, so the true LLRs of a hard but decodable frame have a
// total doubt a little under n - k. The gain is the power of two that makes a frame look like that. Hard frames so get
// the nominal gain and its fine steps; easy ones, which fail only by saturating, get more room; and LLRs on the wrong
// scale decode too. Neither huge values nor erasures sway the choice.

/** The nominal gain. */
export const STEPS_PER_LLR = 4;
const FULL_DOUBT = 4 * STEPS_PER_LLR;
const MAX_GAIN = 2 ** 24;
const ROUNDER = 2 ** 52 + 2 ** 51;

/** @returns 1 if the doubt is above n - k, -1 if it is under a third of that, and otherwise 0. */
function quantizeAt(out: Int8Array, llrs: Float32Array, gain: number, redundancy: number): number {
  let doubt = 0;
  let erased = 0;
  for (let i = 0; i < out.length; i++) {
    const value = (Math.max(-127, Math.min(127, llrs[i] * gain)) + ROUNDER - ROUNDER) | 0;
    const lack = FULL_DOUBT - ((value ^ (value >> 31)) - (value >> 31));
    out[i] = value;
    doubt += lack & ~(lack >> 31);
    erased += value === 0 ? FULL_DOUBT : 0;
  }
  const limit = FULL_DOUBT * redundancy;
  return doubt > limit ? 1 : 3 * (doubt - erased) < limit - erased ? -1 : 0;
}

/** @returns The gain used. NaN becomes 0, and values clip at ±127. */
export function quantizeFrame(out: Int8Array, llrs: Float32Array, redundancy: number): number {
  let gain = STEPS_PER_LLR / 2;
  // The coarser steps cost a hard frame dearly, so they need a margin; and at low rates, n - k is no bound at all.
  let verdict = quantizeAt(out, llrs, gain, (3 * Math.min(redundancy, out.length >> 1)) >> 2);
  if (verdict > 0) {
    for (; verdict > 0 && gain < MAX_GAIN; gain *= 2) verdict = quantizeAt(out, llrs, 2 * gain, redundancy);
    return gain;
  }
  for (; verdict < 0 && gain > 1 / MAX_GAIN; gain /= 2) verdict = quantizeAt(out, llrs, gain / 2, redundancy);
  // Values of one size go from no doubt to too much in one step; the offset would then soon wear them out.
  if (verdict > 0) quantizeAt(out, llrs, (gain *= 2), redundancy);
  return gain;
}
