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
  /** For each frame, the log-likelihood of the noise that was assumed. */
  readonly fits: Float64Array;
  /** For each frame, 0 if every symbol or its gain is silent or erased: priors alone can make a word. */
  readonly heard: Uint8Array;
}

/** A blind receiver tries these steps above the SNR below which no frame decodes. */
const LADDER_DB = [3, 5, 7, 10, 14];
/** Caps what one wild or erased symbol can count for. */
const LEAST_FIT = -30;

const isSignal = (re: number, im: number): boolean => (re !== 0 || im !== 0) && Number.isFinite(re + im);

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
    const symbolFits = new Float32Array(frames * length);
    fadingDemap[this.#link.backend](frames, llrs, symbolFits, observations, variances, this.#table, length);

    const [fits, heard] = [new Float64Array(frames), new Uint8Array(frames)];
    for (let frame = 0; frame < frames; frame++) {
      let fit = 0;
      for (let i = frame * length; i < (frame + 1) * length; i++)
        fit += symbolFits[i] > LEAST_FIT ? symbolFits[i] : LEAST_FIT;
      fits[frame] = fit;
      const own = blocksOf(observations, OBSERVATION * length, frame);
      for (let at = 0; at < own.length && !heard[frame]; at += OBSERVATION) {
        heard[frame] = Number(isSignal(own[at], own[at + 1]) && isSignal(own[at + 2], own[at + 3]));
      }
    }
    return { llrs, fits, heard };
  }

  /** Gives each frame the rung of the ladder that explains it best. */
  demapBlind(samples: Float32Array, known?: Float32Array): Demapped {
    const size = this.#link.code.n;
    const [best, ...others] = LADDER_DB.map((db) => this.demap(samples, this.#mostNoise / fromDecibels(db), known));
    for (const { llrs, fits } of others) {
      fits.forEach((fit, frame) => {
        if (fit <= best.fits[frame]) return;
        best.fits[frame] = fit;
        best.llrs.set(blocksOf(llrs, size, frame), frame * size);
      });
    }
    return best;
  }
}
