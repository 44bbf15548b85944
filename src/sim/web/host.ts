import { ShapecodeError } from "../../core/errors.js";
import type { Host } from "../host.js";
import { openThreads } from "./threads.js";

/** Some browsers report none. */
const cores = (): number => navigator.hardwareConcurrency || 2;

const needsNode = (what: string) => (): Promise<never> =>
  Promise.reject(new ShapecodeError("UNAVAILABLE", `${what} needs Node`));

export const host: Host = {
  cores,
  openThreads: (size = cores()) => Promise.resolve(openThreads(size)),
  openCheckpoint: needsNode("a checkpoint"),
  openCluster: needsNode("a cluster"),
};
