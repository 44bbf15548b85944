// A frame of QAM symbols, laid out in fading blocks that each begin with a pilot.
import { indices } from "../../core/arrays.js";

export interface PilotFrame {
  readonly blockLength: number;
  /** Real samples, of whole blocks. Slots that no symbol needs stay silent. */
  readonly n: number;
  /** The real part of every pilot; the imaginary one is 0. */
  readonly pilot: number;
  /** Where each data symbol stands, counted in complex symbols. */
  readonly places: Int32Array;
}

/** Symbols are dealt out to the blocks in turn, so that a deep fade does not take a run of code bits. */
export function pilotFrame(symbols: number, blockLength: number, pilot: number): PilotFrame {
  const blocks = Math.ceil(symbols / (blockLength - 1));
  const places = indices(symbols).map((symbol) => (symbol % blocks) * blockLength + 1 + Math.floor(symbol / blocks));
  return { blockLength, n: 2 * blocks * blockLength, pilot: Math.fround(pilot), places };
}

/** Fills whole frames with their pilots and `data`. */
export function insertPilots(
  { blockLength, n, pilot, places }: PilotFrame,
  samples: Float32Array,
  data: Float32Array,
): void {
  samples.fill(0);
  for (let at = 0; at < samples.length; at += 2 * blockLength) samples[at] = pilot;
  for (let frame = 0, from = 0; frame < samples.length; frame += n) {
    for (let i = 0; i < places.length; i++) {
      const at = frame + 2 * places[i];
      samples[at] = data[from++];
      samples[at + 1] = data[from++];
    }
  }
}
