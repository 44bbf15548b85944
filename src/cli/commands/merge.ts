import type { Command } from "commander";
import { mergeShards } from "../../sim/results/merge.js";
import { examples } from "../arguments.js";
import { addReportFlags, readResults, report, type ReportFlags } from "../results/report.js";
import { tableLines } from "../results/table.js";

async function merge(paths: string[], flags: ReportFlags): Promise<void> {
  const curves = mergeShards(await readResults(paths), paths);
  if (!flags.json && !flags.csv && flags.plot !== "-") console.log(tableLines(curves).join("\n"));
  await report(curves, flags);
}

export function addMerge(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of a simulation into the counts of one run")
    .argument("<shard...>", "what simulate --shard printed, for every shard");
  addReportFlags(command)
    .addHelpText("after", examples("shapecode merge part-*.json --json > curves.json"))
    .action(merge);
}
