// What each worker thread runs.
import { move, transferableSymbol, valueSymbol } from "piscina";
import { buffersOf, type Job } from "../pool/jobs.js";
import { serve } from "../pool/serve.js";

export default function answer(job: Job): unknown {
  const reply = serve(job);
  return move({ [valueSymbol]: reply, [transferableSymbol]: buffersOf(reply) });
}
