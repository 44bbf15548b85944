import { exp, log } from "../../core/math/portable.js";
import { largest, scaleToPmf } from "../vectors.js";
import { type Estimate, estimate, type Problem } from "./objective.js";

/** No input falls further below the likeliest, in nats, so that each can come back. */
const FLOOR = -100;
const STEP_GROWTH = 1.2;
const MAX_STEP = 1e12;

/**
 * The iterates of Blahut and Arimoto's algorithm, ln pmf += gains, without end. It takes longer steps and gathers
 * momentum (Nesterov) for as long as the value rises. A step that fails is taken back, towards the plain one, which
 * never fails.
 */
export function* blahutArimoto(problem: Problem, start: Float64Array): Generator<Estimate, never> {
  const evaluate = (logs: Float64Array): Estimate => {
    const top = largest(logs);
    for (let i = 0; i < logs.length; i++) logs[i] = Math.max(FLOOR, logs[i] - top);
    return estimate(problem, scaleToPmf(logs.map(exp)));
  };
  let logs = start.map(log);
  let current = evaluate(logs);
  let previous = logs;
  for (let step = 1, run = 0; ;) {
    yield current;
    const { gains, value } = current;
    const stepped = logs.map((x, i) => x + step * (gains[i] - value));
    const momentum = run / (run + 3);
    const tried = stepped.map((x, i) => x + momentum * (x - previous[i]));
    const next = evaluate(tried);
    // Near the optimum the value is flat to rounding, and only the gap shows progress.
    const rose = next.value > value || (next.value > value - problem.tolerance && next.gap < current.gap);
    if (rose || (run === 0 && step === 1)) {
      logs = tried;
      previous = stepped;
      current = next;
      step = Math.min(MAX_STEP, run++ < 8 ? step * STEP_GROWTH : step);
    } else {
      run = 0;
      step = Math.max(1, step / 2);
    }
  }
}
