// What a simulation gives, which is also what `shapecode simulate --json` stores.
import type { Spec } from "../../core/kinds.js";
import { type ErrorRates, ratesOf, type Tally } from "../../link/batches.js";
import type { Settings } from "../channels/channel.js";
import { bitErrorInterval, frameErrorInterval, type Interval } from "./intervals.js";
import type { Stretch } from "./stretches.js";

export const RESULT_VERSION = 1;

export const stopReasons = ["frameErrors", "frames", "floor", "time", "aborted"] as const;
export type StopReason = (typeof stopReasons)[number];

export interface Point extends ErrorRates {
  /** Of the parameter that is swept. It also stands under that parameter's own name. */
  value: number;
  /** On a Gaussian channel, both ratios are given. */
  snrDb?: number;
  ebN0Db?: number;
  /** At 95% confidence. */
  frameErrorInterval: Interval;
  bitErrorInterval: Interval;
  /** Of wall time. These two are the only fields that a seed does not fix. */
  seconds: number;
  bitsPerSecond: number;
  stoppedBy: StopReason;
  /** In a shard: where its errors fell, for `mergeShards`. */
  stretches?: Stretch[];
}

/** When a point is done. */
export interface Limits {
  maxFrames: number;
  maxFrameErrors: number;
  maxSeconds?: number;
  floor?: number;
}

/** Where a curve passes the frame error rate that was asked for. */
export interface Crossing {
  frameErrorRate: number;
  /** Of the parameter that is swept; null if the curve was not seen to pass. */
  value: number | null;
  /** Where the ends of the points' intervals pass it. */
  interval?: Interval;
  /** By how much this link beats the last one. */
  gainDb?: number;
}

/** Shard `index` of `count`, from 1, runs every `count`th batch. */
export interface Shard {
  index: number;
  count: number;
}

export interface Curve {
  version: typeof RESULT_VERSION;
  /** As the user named it. */
  link: string;
  spec: Spec;
  n: number;
  k: number;
  seed: number;
  channel: string;
  /** The name of the one that is swept. */
  parameter: string;
  /** The channel's other parameters. */
  settings: Settings;
  /** Absent only in files from the first release. */
  limits?: Limits;
  /** The value at which the channel's capacity is k / n. */
  capacityLimit?: number;
  target?: Crossing;
  /** With all the values that it was to run. */
  shard?: Shard & { values: number[] };
  points: Point[];
}

/** The fields of a point that its counts decide. */
export function figuresOf(tally: Tally, k: number, seconds: number): Omit<Point, "value" | "stoppedBy"> {
  return {
    ...ratesOf(tally, k),
    frameErrorInterval: frameErrorInterval(tally),
    bitErrorInterval: bitErrorInterval(tally, k),
    seconds,
    bitsPerSecond: seconds > 0 ? (tally.frames * k) / seconds : 0,
  };
}

/** A ratio in dB makes the channel cleaner as it rises. Any other parameter, such as a probability, does as it falls. */
export function isInDecibels(parameter: string): boolean {
  return parameter.endsWith("Db");
}

/** For tables and axes. */
export function titleOf(parameter: string): string {
  return parameter === "snrDb" ? "SNR dB" : parameter === "ebN0Db" ? "Eb/N0 dB" : parameter;
}
