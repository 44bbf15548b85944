// What each of the page's workers runs.
import { messageOf } from "../format.js";
import { jobs, type Reply, type Request } from "./jobs.js";

const reply = (message: Reply): void => postMessage(message);

async function serve({ name, input }: Request): Promise<void> {
  try {
    reply({ output: await jobs[name](input as never, (progress) => reply({ progress })) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void serve(data));
