// The nearest word of a rate-1/2 trellis code over the subsets u + 4Z. In state s, the bit z gives u = 2z + (s & 1).
import { binary } from "../../wasm/binaries/quantize.js";
import { kernel } from "../../wasm/kernel.js";

/** A code in Ungerboeck's feedback form, by its parity-check polynomials. */
export interface TrellisCode {
  readonly h0: number;
  readonly h1: number;
  readonly n: number;
  readonly states: number;
}

/** Squared errors are counted in units of 2^-23. Paths that are alive differ by less than 2^30 of these. */
const UNITS = 2 ** 23;
const UNREACHED = 2 ** 30;

export function trellisWord(word: Uint8Array, bits: Uint8Array, { h0, h1, n }: TrellisCode): void {
  for (let i = 0, state = 0; i < n; i++) {
    word[i] = 2 * bits[i] + (state & 1);
    state = (state ^ (-(state & 1) & h0) ^ (-bits[i] & h1)) >> 1;
  }
}

function costOf(sample: number, level: number): number {
  const distance = Math.abs(sample - level);
  const error = Math.min(distance, 4 - distance);
  return (error * error * UNITS + 0.5) | 0;
}

/** One step for all states. The top bit of a state tells the parity of both states that lead to it. */
function advance(next: Int32Array, choices: Uint8Array, metrics: Int32Array, sample: number, code: TrellisCode): void {
  const { h0, h1, states } = code;
  const half = states >> 1;
  let byte = 0;
  for (let parity = 0; parity < 2; parity++) {
    // State 0 is always alive, so metrics that are measured from it stay small.
    const costOfZero = costOf(sample, parity) - metrics[0];
    const costOfOne = costOf(sample, parity + 2) - metrics[0];
    const feedback = -parity & h0;
    for (let state = parity * half, end = state + half; state < end; state++) {
      const from = (2 * state) ^ feedback;
      const byZero = (metrics[from] + costOfZero) | 0;
      const saving = (metrics[from ^ h1] + costOfOne - byZero) | 0;
      next[state] = byZero + (saving & (saving >> 31));
      byte = (state & 7 ? byte : 0) | ((saving >>> 31) << (state & 7));
      choices[state >> 3] = byte;
    }
  }
}

/** For blocks of samples in [0, 4], the bits of the nearest path from state 0. Ties go to the bit 0 and the lowest state. */
export const viterbi = kernel(
  binary,
  "viterbi",
  ["out", "in", "table"],
  (blocks, bits: Uint8Array, samples: Float64Array, code: TrellisCode) => {
    const { h0, h1, n, states } = code;
    const stride = (states + 7) >> 3;
    const choices = new Uint8Array(n * stride);
    const row = new Uint8Array(stride);
    let metrics = new Int32Array(states);
    let next = new Int32Array(states);
    for (let start = 0; start < blocks * n; start += n) {
      metrics.fill(UNREACHED)[0] = 0;
      for (let i = 0; i < n; i++) {
        advance(next, row, metrics, samples[start + i], code);
        for (let at = 0; at < stride; at++) choices[i * stride + at] = row[at];
        const spent = metrics;
        metrics = next;
        next = spent;
      }
      let state = 0;
      for (let other = 1; other < states; other++) if (metrics[other] < metrics[state]) state = other;
      for (let i = n - 1; i >= 0; i--) {
        const bit = (choices[i * stride + (state >> 3)] >> (state & 7)) & 1;
        bits[start + i] = bit;
        state = (2 * state) ^ (2 * state >= states ? h0 : 0) ^ (-bit & h1);
      }
    }
  },
);
