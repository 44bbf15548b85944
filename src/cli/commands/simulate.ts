import { type Command, InvalidArgumentError, Option } from "commander";
import type { Shard } from "../../sim/results/curve.js";
import type { SimulateOptions } from "../../sim/run/options.js";
import { simulate } from "../../sim/run/simulate.js";
import { examples, integerFrom, parseDecibelRange, parseNumber, parseRange, positive } from "../arguments.js";
import { complain, EXIT_LOST, Failure } from "../failure.js";
import { interruption } from "../interrupt.js";
import { load } from "../load.js";
import { requireWritable } from "../output.js";
import { LiveTable } from "../results/live.js";
import { addReportFlags, report, type ReportFlags } from "../results/report.js";
import { targetLines } from "../results/table.js";

type Passed = Pick<
  SimulateOptions,
  | "channel"
  | "seed"
  | "maxFrames"
  | "maxFrameErrors"
  | "maxSeconds"
  | "floor"
  | "targetFer"
  | "threads"
  | "checkpoint"
  | "redis"
  | "shard"
>;

interface Flags extends Passed, ReportFlags {
  snr?: number[];
  ebn0?: number[];
  crossover?: number[];
  sweep?: Record<string, number[]>;
  set?: Record<string, unknown>;
}

/** "name=range", or the name alone for a search. */
function parseSweep(text: string): Record<string, number[]> {
  const [name, ...range] = text.split("=");
  return { [name]: range.length > 0 ? parseRange(range.join("=")) : [] };
}

function parseSetting(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [, name, value] = /^(\w+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It must be name=value, such as blind=true.");
  try {
    return { ...earlier, [name]: JSON.parse(value) as unknown };
  } catch {
    return { ...earlier, [name]: value };
  }
}

function parseShard(text: string): Shard {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (!(index >= 1 && index <= count))
    throw new InvalidArgumentError("It must be i/n with i from 1 to n, such as 3/100.");
  return { index, count };
}

function sweepOf({ snr, ebn0, crossover, sweep, targetFer }: Flags): SimulateOptions["sweep"] {
  const given = [snr && { snrDb: snr }, ebn0 && { ebN0Db: ebn0 }, crossover && { crossover }, sweep].filter(
    (item) => item !== undefined,
  );
  if (given.length === 1 || (given.length === 0 && targetFer !== undefined)) return given.at(0);
  throw new Failure(`simulate needs one of --snr, --ebn0, --crossover and --sweep, got ${given.length || "none"}`);
}

async function run(names: string[], flags: Flags): Promise<void> {
  const { csv, plot, set: settings, shard, json = shard !== undefined } = flags;
  const { channel, seed, maxFrames, maxFrameErrors, maxSeconds, floor, targetFer, threads, checkpoint, redis } = flags;
  const sweep = sweepOf(flags);
  // All first, so that a slip in the last name does not show only after hours.
  const links = await Promise.all(names.map(async (name) => (await load(name)).spec));
  if (plot !== undefined) await requireWritable(plot);

  // With the output taken, the table goes to the terminal, if there is one.
  const stream = json || csv || plot === "-" ? process.stderr : process.stdout;
  const table = stream === process.stdout || stream.isTTY ? new LiveTable(stream) : undefined;
  const signal = interruption();
  const curves = await simulate({
    ...{ links, names, sweep, channel, settings, seed, threads, checkpoint, redis, shard, signal },
    ...{ maxFrames, maxFrameErrors, maxSeconds, floor, targetFer },
    onProgress: (progress) => table?.show(progress),
    onNotice(message) {
      table?.clear();
      complain(message);
    },
  }).finally(() => table?.clear());
  table?.print(targetLines(curves));
  await report(curves, { json, csv, plot });
  if (signal.aborted) complain(`interrupted${checkpoint === undefined ? "" : "; the same command goes on from here"}`);
  else if (curves.some(({ target }) => target?.value === null))
    throw new Failure("a curve was not seen to pass the target", EXIT_LOST);
}

export function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .description("measure error curves")
    .argument("<link...>", "a preset or standard code (see shapecode list), a spec file or a matrix file")
    .optionsGroup("What to sweep (from:to:step, a,b,c or one value):")
    .option("--snr <range>", "SNRs in dB", parseDecibelRange)
    .option("--ebn0 <range>", "Eb/N0 in dB", parseDecibelRange)
    .option("--crossover <range>", "the probability of a wrong symbol", parseRange)
    .option("--sweep <name=range>", "any parameter of a channel", parseSweep)
    .option("--channel <name>", "where more than one would do (see shapecode list)")
    .option("--set <name=value>", "fix another parameter of the channel; may be repeated", parseSetting)
    .option(
      "--target-fer <rate>",
      "search for this frame error rate, and give the gains over the last link",
      parseNumber,
    )
    .option("--seed <n>", "fixes the data and the noise, and so the counts", integerFrom(0), 0)
    .optionsGroup("When a point stops:")
    .option("--max-frames <n>", "after this many frames (default: 100000, or what the target needs)", integerFrom(1))
    .option("--max-frame-errors <n>", "once this many are wrong", integerFrom(1), 100)
    .option("--max-seconds <s>", "after this time", positive)
    .option("--floor <rate>", "once its frame error rate is surely below this; cleaner points are left out", positive)
    .optionsGroup("Where it runs:")
    .option("--threads <n>", "default: one for each core", integerFrom(1))
    .option("--checkpoint <file>", "keep progress there, and go on from it")
    .option("--redis <url>", "use the workers on this Redis (see shapecode worker)")
    .addOption(
      new Option("--shard <i/n>", "run one part, and print JSON for shapecode merge")
        .argParser(parseShard)
        .conflicts(["csv", "plot"]),
    )
    .optionsGroup("Output:");
  addReportFlags(command)
    .addHelpText(
      "after",
      examples(
        "shapecode simulate pas-ess uniform --snr 13:14.5:0.25 --plot curves.svg",
        "shapecode simulate pas-ess uniform --target-fer 1e-2",
        "shapecode simulate matrix.alist --crossover 0.02:0.08:0.01 --csv",
        "shapecode simulate link.json --snr 13.5 --max-frames 1e8 --checkpoint run.json --json",
      ),
    )
    .action(run);
}
