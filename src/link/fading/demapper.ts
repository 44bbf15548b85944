// The LLRs of whole frames that have come through fading.
import { blocksOf, indices } from "../../core/arrays.js";
import { fromDecibels } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { knownGainCapacity } from "../../info/fading/capacity.js";
import { askModulator } from "../../modem/ask.js";
import { fadingDemap, type FadingTable, fadingTable, OBSERVATION } from "../../modem/fading/demap.js";
import { observe, pilotEstimator, pilotGains } from "../../modem/fading/estimate.js";
import { type CodedLink, decodingOf } from "../coded-link.js";
import type { PilotFrame } from "./frame.js";

export interface Demapped {
  readonly llrs: Float32Array;
  /** For each symbol, its log-likelihood under the noise that was assumed. */
  readonly fits: Float32Array;
  /** For each frame, 0 if every symbol or its gain is silent or erased: priors alone can make a word. */
  readonly heard: Uint8Array;
}

/** A blind receiver tries these steps above the SNR below which no frame decodes. */
const LADDER_DB = [3, 5, 7, 10, 14];
/** Caps what one wild or erased symbol can count for. */
const LEAST_FIT = -30;

const isSignal = (re: number, im: number): boolean => (re !== 0 || im !== 0) && Number.isFinite(re + im);

function isHeard(observations: Float32Array): boolean {
  for (let at = 0; at < observations.length; at += OBSERVATION) {
    if (isSignal(observations[at], observations[at + 1]) && isSignal(observations[at + 2], observations[at + 3]))
      return true;
  }
  return false;
}

function totalFit(fits: Float32Array): number {
  let total = 0;
  for (let i = 0; i < fits.length; i++) total += fits[i] > LEAST_FIT ? fits[i] : LEAST_FIT;
  return total;
}

/** A QAM label is the labels of its two ASK samples, one after the other. */
function qamTable(link: CodedLink): FadingTable {
  const { pmf, layout } = decodingOf(link);
  const labelBits = 2 * layout.labelBits;
  const bits = indices(labelBits << labelBits).map((at) => (at / labelBits) >> (labelBits - 1 - (at % labelBits)));
  const points = askModulator({ ask: link.ask, backend: link.backend }).modulate(bits.map((bit) => bit & 1));
  const chance = (sample: number): number => pmf[Math.abs(sample) >> 1] / 2;
  const priors = Array.from(indices(1 << labelBits), (x) => chance(points[2 * x]) * chance(points[2 * x + 1]));
  return fadingTable({ ...layout, labelBits }, [...points], priors);
}

export class FrameDemapper {
  readonly #link: CodedLink;
  readonly #frame: PilotFrame;
  readonly #table: FadingTable;
  /** The complex noise at which a known gain would just carry the link's rate. */
  readonly #mostNoise: number;

  constructor(link: CodedLink, frame: PilotFrame) {
    this.#link = link;
    this.#frame = frame;
    this.#table = qamTable(link);
    const leastSnrDb = bisect(-100, 100, (db) => knownGainCapacity(fromDecibels(db)) > (2 * link.k) / link.n, 0.01);
    this.#mostNoise = (2 * link.meanEnergy) / fromDecibels(leastSnrDb);
  }

  /**
   * @param noise - The variance of the complex noise.
   * @param known - The gain of each block, if it is not to be estimated.
   */
  demap(samples: Float32Array, noise: number, known?: Float32Array): Demapped {
    const { blockLength, n, pilot, places } = this.#frame;
    const [frames, length] = [samples.length / n, places.length];
    const { weight, error } = pilotEstimator(pilot, noise);
    const observations = observe(
      samples,
      known ?? pilotGains(samples, blockLength, weight),
      blockLength,
      places,
      frames,
    );
    const variances = new Float32Array(2 * frames).map((_, i) => (i % 2 === 0 ? noise : known ? 0 : error));
    const llrs = new Float32Array(frames * this.#link.code.n);
    const fits = new Float32Array(frames * length);
    fadingDemap[this.#link.backend](frames, llrs, fits, observations, variances, this.#table, length);
    const heard = new Uint8Array(frames).map((_, frame) =>
      Number(isHeard(blocksOf(observations, OBSERVATION * length, frame))),
    );
    return { llrs, fits, heard };
  }

  /** Gives each frame the rung of the ladder that explains it best. */
  demapBlind(samples: Float32Array, known?: Float32Array): Omit<Demapped, "fits"> {
    const [size, length] = [this.#link.code.n, this.#frame.places.length];
    const rungs = LADDER_DB.map((db) => this.demap(samples, this.#mostNoise / fromDecibels(db), known));
    const [result] = rungs;
    for (let frame = 0; frame < result.heard.length; frame++) {
      const totals = rungs.map(({ fits }) => totalFit(blocksOf(fits, length, frame)));
      const { llrs } = rungs[totals.indexOf(Math.max(...totals))];
      result.llrs.set(blocksOf(llrs, size, frame), frame * size);
    }
    return result;
  }
}
