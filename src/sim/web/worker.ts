// What each Web Worker runs.
import { buffersOf, type Job } from "../pool/jobs.js";
import { serve } from "../pool/serve.js";

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  const reply = serve(data);
  postMessage(reply, { transfer: buffersOf(reply) });
});
