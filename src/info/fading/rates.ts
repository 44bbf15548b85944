import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { fromDecibels, toDecibels } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { decibels, integer, oneOf, parseOptions, real, seed } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { knownGainCapacity, pilotRate } from "./capacity.js";
import { gaussianInformation, unitaryInformation } from "./isotropic.js";
import { qpskInformation } from "./qpsk.js";

/** Independent Gaussian symbols; blocks uniform on a sphere; independent QPSK; or one pilot and Gaussian data. */
export type FadingInput = "gaussian" | "ustm" | "qpsk" | "pilot";

export interface BestBlockFadingRateOptions {
  input: FadingInput;
  /** T, the complex symbols that share a gain. */
  blockLength: number;
  /** The mean over sent and silent blocks. */
  snrDb: number;
  /** The blocks that `"qpsk"` draws; the other inputs need none. Default: 10000. */
  samples?: number;
  /** Default: 0. */
  seed?: number;
}

export interface BlockFadingRateOptions extends BestBlockFadingRateOptions {
  /** The share of blocks that are sent, with that much more power; the others are silent. Default: 1. */
  onProbability?: number;
}

export interface BestBlockFadingRate {
  /** In bits a complex symbol. */
  rate: number;
  onProbability: number;
  /** The SNR over the rate. */
  ebN0Db: number;
}

const MAX_QPSK_LENGTH = 256;
const MAX_QPSK_SYMBOLS = 2 ** 23;
/** A QPSK search draws at most this many blocks at each step. */
const SEARCH_SAMPLES = 1000;

const rateOptions = v.strictObject({
  input: oneOf(["gaussian", "ustm", "qpsk", "pilot"]),
  blockLength: integer(1, 4096),
  snrDb: decibels(),
  onProbability: v.optional(real(1e-12, 1), 1),
  samples: v.optional(integer(1), 10_000),
  seed: v.optional(seed(), 0),
});

type Setting = v.InferOutput<typeof rateOptions>;

/** Lower down, the rates that a search compares are lost in the error of the quadrature. */
const bestOptions = v.strictObject({ ...v.omit(rateOptions, ["onProbability"]).entries, snrDb: real(-60, 200) });

function requireFeasible(owner: string, { input, blockLength, samples }: Omit<Setting, "onProbability">): void {
  if (input === "pilot" && blockLength === 1) {
    throw new ShapecodeError(
      "OUT_OF_RANGE",
      `${owner}: blockLength must be at least 2 to hold a pilot and data, got 1`,
    );
  }
  if (input !== "qpsk") return;
  if (blockLength > MAX_QPSK_LENGTH) {
    const message = `${owner}: blockLength must be at most ${MAX_QPSK_LENGTH} for "qpsk", got ${blockLength}`;
    throw new ShapecodeError("TOO_LARGE", message);
  }
  const most = Math.floor(MAX_QPSK_SYMBOLS / blockLength);
  if (samples > most) {
    throw new ShapecodeError("TOO_LARGE", `${owner}: samples must be at most ${most} for this block, got ${samples}`);
  }
}

function rateOf({ input, blockLength, snrDb, onProbability, samples, seed }: Setting): number {
  const snr = fromDecibels(snrDb);
  const onOff = { blockLength, onProbability, power: snr / onProbability };
  if (input === "pilot") return onProbability * pilotRate(blockLength, onOff.power);
  const nats =
    input === "qpsk"
      ? qpskInformation(onOff, samples, new Random(seed))
      : (input === "ustm" ? unitaryInformation : gaussianInformation)(onOff);
  return Math.max(0, Math.min(knownGainCapacity(snr), (Math.LOG2E * nats) / blockLength));
}

/**
 * The rate of an input over Rayleigh block fading whose gain neither end knows, in bits a complex symbol (Pikus,
 * Sec. 4.2). `"qpsk"` is a seeded estimate, and the others are good to about 1e-9. `"pilot"` gives the pilot its best
 * power, and if it is on-off, its receiver knows which blocks are sent.
 * @throws ShapecodeError if the block is too long, or `"qpsk"` would draw over 2^23 symbols.
 * @example blockFadingRate({ input: "ustm", blockLength: 2, snrDb: 0 }); // 0.2012
 */
export function blockFadingRate(options: BlockFadingRateOptions): number {
  const setting = parseOptions("blockFadingRate", rateOptions, options);
  requireFeasible("blockFadingRate", setting);
  return rateOf(setting);
}

/**
 * `blockFadingRate` at its best `onProbability`, which tends to 0 with the SNR as Eb/N0 creeps towards -1.59 dB.
 * @throws ShapecodeError as `blockFadingRate` does, and below -60 dB.
 * @example bestBlockFadingRate({ input: "ustm", blockLength: 2, snrDb: -10 }).onProbability; // 0.045
 */
export function bestBlockFadingRate(options: BestBlockFadingRateOptions): BestBlockFadingRate {
  const setting = parseOptions("bestBlockFadingRate", bestOptions, options);
  requireFeasible("bestBlockFadingRate", setting);
  const samples = Math.min(setting.samples, SEARCH_SAMPLES);
  const rateAt = (db: number): number => rateOf({ ...setting, samples, onProbability: fromDecibels(db) });
  const step = setting.input === "qpsk" ? 0.1 : 0.002;
  const peak = bisect(Math.min(0, setting.snrDb) - 20, -step, (db) => rateAt(db + step) < rateAt(db), step);
  const onProbability = rateAt(peak) > rateAt(0) ? fromDecibels(peak) : 1;
  const rate = rateOf({ ...setting, onProbability });
  return { rate, onProbability, ebN0Db: setting.snrDb - toDecibels(rate) };
}
