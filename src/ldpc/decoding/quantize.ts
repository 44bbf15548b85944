// Puts a frame's LLRs on the 8-bit grid of min-sum, at a gain chosen from that frame alone.
//
// A bit's doubt, max(0, 1 - |LLR| / 4), is close to its entropy. True LLRs of a frame that is hard but decodable have
// a total doubt a little under n - k. A frame with between a sixth of that and all of it keeps the nominal gain.
// Otherwise the gain is doubled or halved until the frame looks like a hard one, so LLRs on any scale decode, and
// neither huge values nor erasures sway the choice.

/** The nominal gain. */
export const STEPS_PER_LLR = 4;
const FULL_DOUBT = 4 * STEPS_PER_LLR;
const MAX_OCTAVES = 24;
const ROUNDER = 2 ** 52 + 2 ** 51;

/** @returns 1 if the doubt is above n - k, -1 if it is below that divided by `span`, and otherwise 0. */
function quantizeAt(out: Int8Array, llrs: Float32Array, gain: number, redundancy: number, span: number): number {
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
  return doubt > limit ? 1 : span * (doubt - erased) < limit - erased ? -1 : 0;
}

/** @returns The gain used. NaN becomes 0, and values clip at ±127. */
export function quantizeFrame(out: Int8Array, llrs: Float32Array, redundancy: number): number {
  let gain = STEPS_PER_LLR;
  const direction = quantizeAt(out, llrs, gain, redundancy, 6);
  for (let octave = 0; direction !== 0 && octave < MAX_OCTAVES; octave++) {
    gain = direction > 0 ? 2 * gain : gain / 2;
    if (quantizeAt(out, llrs, gain, redundancy, 3) !== direction) break;
  }
  return gain;
}
