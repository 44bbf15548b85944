import { host } from "#host";
import { valueOf } from "../pool/jobs.js";
import type { Curve } from "../results/curve.js";
import { type Plan, planOf, type SimulateOptions } from "./options.js";
import { subjectOf } from "./subject.js";
import { sweep } from "./sweep.js";
import { cleanness } from "./target.js";
import type { Runner, TaskResult } from "./task.js";

async function openRunner({ redis, threads, onNotice, signal }: Plan): Promise<Runner> {
  if (redis !== undefined) return host.openCluster(redis, onNotice, signal);
  const pool = await host.openThreads(threads);
  return {
    width: pool.size,
    taskSeconds: 0.05,
    // A task that is no longer wanted runs out: stopping it would cost the thread and its tables.
    run: async (task) => valueOf(await pool.run({ task })) as TaskResult,
    close: () => pool.close(),
  };
}

function addGains(curves: readonly Curve[]): void {
  const reference = curves[curves.length - 1].target?.value ?? null;
  for (const { target, parameter } of curves.slice(0, -1)) {
    if (!target || target.value === null || reference === null) continue;
    target.gainDb = Number((cleanness(parameter, reference) - cleanness(parameter, target.value)).toFixed(4));
  }
}

/**
 * Measures an error curve for each link. A seed fixes the counts, whatever the threads, machines or backend.
 * @throws ShapecodeError before any work, if a link, a value or the checkpoint does not fit.
 * @example const [curve] = await simulate({ links: ["pas-ess"], sweep: { snrDb: [13, 13.25, 13.5] }, seed: 1 });
 */
export async function simulate(options: SimulateOptions): Promise<Curve[]> {
  const plan = planOf(options);
  const subjects = plan.links.map((_, at) => subjectOf(plan, at));
  const curves = subjects.map(({ curve }) => curve);
  const checkpoint =
    plan.checkpoint === undefined ? undefined : await host.openCheckpoint(plan.checkpoint, plan, curves);
  let shared: Runner | undefined;
  try {
    for (const [at, subject] of subjects.entries()) {
      const runner = subject.ownRunner ?? (shared ??= await openRunner(plan));
      await sweep(subject, {
        plan,
        runner,
        counts: checkpoint?.counts[at] ?? [],
        onCount: () => checkpoint?.saveIfDue(),
      });
    }
  } finally {
    await shared?.close();
    checkpoint?.save();
  }
  addGains(curves);
  return curves;
}
