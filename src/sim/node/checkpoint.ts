// A checkpoint holds the counts of each point. The rest follows from them, so a resumed run takes the same steps again.
import { createHash } from "node:crypto";
import { readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import type { Checkpoint } from "../host.js";
import { MAX_TEXT_MIB, parseJson } from "../json.js";
import type { Curve } from "../results/curve.js";
import { differenceOf } from "../results/merge.js";
import { amountField, parseStored, requireVersion } from "../stored.js";
import { stretchField, stretchOf, tallyOf } from "../results/stretches.js";
import type { Plan } from "../run/options.js";
import type { Count } from "../run/stop.js";
import { draftOf, fileProblem } from "./files.js";

export const CHECKPOINT_VERSION = 1;
const FORMAT = "shapecode checkpoint";
const INTERVAL_MS = 1000;

const storedCount = v.object({
  total: stretchField,
  seconds: amountField,
  stretches: v.optional(v.array(stretchField)),
});
const schema = v.object({
  format: v.literal(FORMAT),
  version: v.literal(CHECKPOINT_VERSION),
  job: v.looseObject({}),
  counts: v.array(v.array(storedCount)),
});

/** All that decides the counts. Threads, machines and the backend do not, so they may change on the way. */
function jobOf(
  { parameter, values, settings, seed, limits, targetFer, shard }: Plan,
  curves: readonly Curve[],
): Record<string, unknown> {
  const links = curves.map(({ spec }) => createHash("sha256").update(JSON.stringify(spec)).digest("hex"));
  return {
    links,
    channels: curves.map(({ channel }) => channel),
    parameter,
    values,
    settings,
    seed,
    ...limits,
    targetFer,
    shard,
  };
}

/** Undefined if there is no such file yet, or only an empty one. */
function readIfThere(path: string): Uint8Array | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && (!stats.isFile() || stats.size > MAX_TEXT_MIB * 2 ** 20)) throw new Error("it is no checkpoint file");
    return stats?.size ? readFileSync(path) : undefined;
  } catch (error) {
    throw new ShapecodeError("UNAVAILABLE", fileProblem("read", path, error));
  }
}

function parseCounts(path: string, bytes: Uint8Array, job: Record<string, unknown>): Count[][] {
  try {
    const json = parseJson(bytes);
    requireVersion("checkpoints", json, CHECKPOINT_VERSION);
    const stored = parseStored("a checkpoint", schema, json);
    const field = differenceOf(stored.job, job);
    if (field !== undefined) {
      throw new ShapecodeError(
        "MISMATCH",
        `it is the checkpoint of another job, which differs in ${field}; name another file`,
      );
    }
    return stored.counts.map((counts) =>
      counts.map(({ total, ...rest }) => ({ batches: total[0], tally: tallyOf(total), ...rest })),
    );
  } catch (error) {
    throw error instanceof ShapecodeError ? new ShapecodeError(error.code, `${path}: ${error.message}`) : error;
  }
}

/** Flushed before the rename, so that even a power cut leaves the old file or the new one. */
function replaceFile(path: string, text: string): void {
  const draft = draftOf(path);
  try {
    writeFileSync(draft, text, { flush: true });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new ShapecodeError("UNAVAILABLE", fileProblem("write", path, error));
  }
}

export function openCheckpoint(path: string, plan: Plan, curves: readonly Curve[]): Checkpoint {
  const job = jobOf(plan, curves);
  const bytes = readIfThere(path);
  const known = bytes ? parseCounts(path, bytes, job) : [];
  const counts = curves.map((_, at) => known.at(at) ?? []);
  const target = bytes ? realpathSync(path) : path;
  let savedAt = 0;

  function save(): void {
    const stored = counts.map((list) =>
      list.map(({ batches, tally, ...rest }) => ({ total: stretchOf(batches, tally), ...rest })),
    );
    replaceFile(target, `${JSON.stringify({ format: FORMAT, version: CHECKPOINT_VERSION, job, counts: stored })}\n`);
    savedAt = performance.now();
  }

  // At once, so that a path that cannot be written does not show only after hours.
  save();
  return {
    counts,
    save,
    saveIfDue() {
      if (performance.now() - savedAt >= INTERVAL_MS) save();
    },
  };
}
