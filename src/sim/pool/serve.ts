// What a thread does with a job, in Node and in a page.
import { ShapecodeError } from "../../core/errors.js";
import { recentCodec } from "../recent.js";
import { runTask } from "../run/task.js";
import { type Call, type Job, methods, type Reply } from "./jobs.js";

function call({ spec, backend, method, input, options }: Call): unknown {
  const codec = recentCodec(spec, backend);
  const field = (name: string): unknown => Reflect.get(codec, name);
  if (method) return (field(method) as (input: unknown, options?: object) => unknown)(input, options);
  return { spec: codec.spec, n: field("n"), k: field("k"), backend: field("backend"), methods: methods.filter(field) };
}

export function serve(job: Job): Reply {
  try {
    return { value: "task" in job ? runTask(job.task) : call(job) };
  } catch (error) {
    if (error instanceof ShapecodeError) return { code: error.code, message: error.message };
    throw error;
  }
}
