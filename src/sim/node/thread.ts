// What each thread of the pool runs.
import { type ErrorCode, ShapecodeError } from "../../core/errors.js";
import { runTask, type TaskResult } from "../run/task.js";

/** An error loses its class on the way between threads, so a refusal travels as data. */
export type Reply = TaskResult | { code: ErrorCode; message: string };

export default function reply(task: unknown): Reply {
  try {
    return runTask(task);
  } catch (error) {
    if (error instanceof ShapecodeError) return { code: error.code, message: error.message };
    throw error;
  }
}
