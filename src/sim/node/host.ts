import { availableParallelism } from "node:os";
import type { Host } from "../host.js";

/** Each part is loaded on use, so that a program which only builds codecs does not wait for it. */
export const host: Host = {
  cores: availableParallelism,
  openThreads: async (size) => (await import("./threads.js")).openThreads(size),
  openCheckpoint: async (...args) => (await import("./checkpoint.js")).openCheckpoint(...args),
  openCluster: async (...args) => (await import("./cluster.js")).openCluster(...args),
};
