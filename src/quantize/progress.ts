import * as v from "valibot";

/** Hears how much of a long job is done: a share that never falls, and ends at 1. */
export type OnProgress = (share: number) => void;

export interface ProgressOption {
  /** Called now and then with the share of the work that is done. */
  onProgress?: OnProgress;
}

export const progressOption = v.optional(v.custom<OnProgress>((value) => typeof value === "function", "a function"));
