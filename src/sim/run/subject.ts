// One link of a simulation, checked and put on its channel before any work starts.
import { ShapecodeError } from "../../core/errors.js";
import type { Codec, Spec } from "../../core/kinds.js";
import { isRecord } from "../../core/options.js";
import type { BackendChoice, OnBackend } from "../../wasm/backend.js";
import type { Carrier } from "../channels/channel.js";
import { findChannel } from "../channels/index.js";
import { fromSpec } from "../from-spec.js";
import { type Curve, RESULT_VERSION } from "../results/curve.js";
import type { Plan } from "./options.js";
import { framed, runBatches, type Runner } from "./task.js";

export interface Subject {
  /** Filled in as the points are measured. */
  readonly curve: Curve;
  readonly carrier: Carrier;
  readonly backend?: BackendChoice;
  /** For a user's own object, which no spec can bring to another thread. */
  readonly ownRunner?: Runner;
}

const isObject = (link: Codec | Spec | string): link is Codec => typeof link !== "string" && isRecord(link.spec);

/** A copy with a method swapped keeps the spec of the original, but is not frozen. */
function isRebuiltBySpec(codec: Codec): boolean {
  try {
    return Object.isFrozen(codec) && fromSpec(codec.spec).k === codec.k;
  } catch (error) {
    if (error instanceof ShapecodeError) return false;
    throw error;
  }
}

function inThisThread(carrier: Carrier, k: number): Runner {
  return {
    width: 1,
    taskSeconds: 0.02,
    async run(task) {
      // Lets timers and signals in between tasks.
      await new Promise((resolve) => setTimeout(resolve));
      return runBatches(carrier.at(task.settings).send, k, task);
    },
    close: () => Promise.resolve(),
  };
}

export function subjectOf(plan: Plan, at: number): Subject {
  const { parameter, values, settings, seed, limits, shard } = plan;
  const link = plan.links[at];
  const codec = isObject(link) ? link : framed(fromSpec(link, { backend: plan.backend }));
  const { spec, n, k } = codec;
  const [channel, carrier] = findChannel(codec, parameter, plan.channel);
  for (const value of values) carrier.at({ ...settings, [parameter]: value });
  const isOwn = isObject(link) && !isRebuiltBySpec(link);
  if (isOwn && (plan.redis !== undefined || Number(plan.threads) > 1)) {
    throw new ShapecodeError(
      "MISMATCH",
      `simulate: links[${at}] is not built by its spec, so it can only run on this thread`,
    );
  }
  const capacityLimit = carrier.capacityLimit?.(parameter);
  const curve: Curve = {
    version: RESULT_VERSION,
    link: plan.names?.[at] ?? (typeof link === "string" ? link : spec.type),
    spec,
    n,
    k,
    seed,
    channel: channel.name,
    parameter,
    settings,
    limits,
    ...(Number.isFinite(capacityLimit) && { capacityLimit }),
    ...(shard && { shard: { ...shard, values } }),
    points: [],
  };
  // Workers of a cluster choose for themselves unless told.
  const backend = plan.backend ?? (plan.redis === undefined ? (codec as Partial<OnBackend>).backend : undefined);
  return { curve, carrier, backend, ownRunner: isOwn ? inThisThread(carrier, k) : undefined };
}
