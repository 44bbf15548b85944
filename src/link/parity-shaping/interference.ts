// The channel of Böcherer et al., eq. 28: a second BPSK signal, which the sender knows and the receiver does not.
import * as v from "valibot";
import { asBits, asFloats, type Numbers, type Reuse } from "../../core/arrays.js";
import { blockCall, outOption } from "../../core/calls.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import type { Link } from "../../core/kinds.js";
import { parseOptions, real } from "../../core/options.js";
import { fromDecibels } from "../../core/math/portable.js";
import type { Random } from "../../core/random.js";
import { requireLength } from "../../ldpc/parity-shaping/inputs.js";

export interface InterferenceOptions extends Reuse<Float32Array> {
  /** The sign of the interference on each sample, -1 or +1. Default: -1 throughout. */
  interference?: Numbers;
}

/** A link whose channel adds interference before the noise. `measure` draws that for any link of this shape. */
export interface InterferedLink extends Link {
  /** The interference's power over `meanEnergy`, in dB. */
  readonly interferenceDb: number;
  /** The sender's own signal, without the interference. */
  transmit(bits: Numbers, options?: InterferenceOptions): Float32Array;
}

/** Under stronger interference, float32 samples would lose the sender's signal. */
export const interferenceDbOption = real(-200, 100);

const transmitOptions = v.strictObject({ interference: v.optional(v.unknown()), out: outOption });

export function isInterfered(link: Link): link is InterferedLink {
  return typeof (link as Partial<InterferedLink>).interferenceDb === "number";
}

export function amplitudeOf(interferenceDb: number, meanEnergy = 1): number {
  return Math.sqrt(meanEnergy * fromDecibels(interferenceDb));
}

/** Bit 0 is sent as -1, against the habit of BPSK. */
function writeLevels(samples: Float32Array, bits: Uint8Array): Float32Array {
  for (let i = 0; i < bits.length; i++) samples[i] = 2 * bits[i] - 1;
  return samples;
}

/** Eq. 36. */
function labelsOf(interference: unknown, length: number): Uint8Array {
  const signs = asFloats("interference", interference);
  requireLength("interference", signs, length);
  const labels = new Uint8Array(length);
  for (let i = 0; i < length; i++) {
    if (Math.abs(signs[i]) !== 1) {
      throw new ShapecodeError("INVALID_INPUT", `interference[${i}] must be -1 or 1, got ${describe(signs[i])}`);
    }
    labels[i] = (signs[i] + 1) >> 1;
  }
  return labels;
}

/** The `transmit` of a link that turns k bits into codewords of n, knowing the labels of the interference. */
export function interferedTransmitter(
  [k, n]: [number, number],
  encode: (bits: Uint8Array, labels: Uint8Array | undefined) => Uint8Array,
): InterferedLink["transmit"] {
  return (input, options = {}) => {
    const { interference, out } = parseOptions("transmit", transmitOptions, options);
    const bits = asBits("bits", input);
    const [, samples] = blockCall("bits", bits, [k, n], Float32Array, out);
    const labels = interference === undefined ? undefined : labelsOf(interference, samples.length);
    return writeLevels(samples, encode(bits, labels));
  };
}

/** What reaches the receiver before the noise, under random interference of which the sender is told. */
export function transmitInterfered(link: InterferedLink, bits: Uint8Array, random: Random): Float32Array {
  const length = (bits.length / link.k) * link.n;
  const interference = writeLevels(new Float32Array(length), random.fillBits(new Uint8Array(length)));
  const amplitude = amplitudeOf(link.interferenceDb, link.meanEnergy);
  const samples = link.transmit(bits, { interference });
  for (let i = 0; i < length; i++) samples[i] += amplitude * interference[i];
  return samples;
}
