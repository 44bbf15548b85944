#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { ShapecodeError } from "../core/errors.js";
import { release } from "../sim/node/release.js";
import { examples } from "./arguments.js";
import { addBench } from "./commands/bench.js";
import { addChannel } from "./commands/channel.js";
import { addDecode } from "./commands/decode.js";
import { addDesign } from "./commands/design.js";
import { addEncode } from "./commands/encode.js";
import { addInfo } from "./commands/info.js";
import { addList } from "./commands/list.js";
import { addMerge } from "./commands/merge.js";
import { addPlot } from "./commands/plot.js";
import { addSimulate } from "./commands/simulate.js";
import { addWorker } from "./commands/worker.js";
import { complain, EXIT_MISUSE, Failure, fileFailure } from "./failure.js";

const program = new Command("shapecode")
  .description("Shaped and protected samples from bytes, and back through noise.")
  .version(release)
  .exitOverride()
  .configureOutput({ outputError: (text) => complain(text.trim().replace(/^error: /, "")) })
  .addHelpText(
    "after",
    examples(
      "shapecode encode pas-ess photo.jpg photo.f32",
      "shapecode channel --snr 16 --seed 1 photo.f32 noisy.f32",
      "shapecode decode pas-ess noisy.f32 copy.jpg",
      "shapecode simulate pas-ess uniform --snr 13:14.5:0.25",
    ),
  );
const commands = [
  addEncode,
  addChannel,
  addDecode,
  addSimulate,
  addPlot,
  addMerge,
  addWorker,
  addDesign,
  addInfo,
  addList,
  addBench,
];
for (const add of commands) add(program);

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as head, is no fault to report; the status is that of SIGPIPE.
  if (error.code === "EPIPE") process.exit(141);
  complain(fileFailure("write", "standard output", error).message);
  process.exit(EXIT_MISUSE);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_MISUSE;
    return;
  }
  if (!(error instanceof Failure || error instanceof ShapecodeError)) throw error;
  complain(error.message);
  // Standard input may still be open, and would keep the process alive.
  process.stdin.destroy();
  process.exitCode = error instanceof Failure ? error.status : EXIT_MISUSE;
});
