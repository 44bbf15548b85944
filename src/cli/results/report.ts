// What the commands that give or take results share.
import { type Command, Option } from "commander";
import { formatJson } from "../../sim/json.js";
import type { Curve } from "../../sim/results/curve.js";
import type { PlotOptions } from "../../sim/results/plot.js";
import { parseResults } from "../../sim/results/read.js";
import { parseFile } from "../input.js";
import { writeOutput } from "../output.js";
import { toCsv } from "./csv.js";

export interface ReportFlags {
  json?: boolean;
  csv?: boolean;
  plot?: string;
}

export function addReportFlags(command: Command): Command {
  return command
    .addOption(new Option("--json", "print JSON").conflicts("csv"))
    .option("--csv", "print CSV")
    .option("--plot <out.svg>", "also draw the frame error rates");
}

export function readResults(paths: readonly string[]): Promise<Curve[][]> {
  return Promise.all(paths.map((path) => parseFile(path, parseResults)));
}

export async function writePlot(path: string, curves: readonly Curve[], options?: PlotOptions): Promise<void> {
  const { plotCurves } = await import("../../sim/results/plot.js");
  await writeOutput(path, [Buffer.from(plotCurves(curves, options))]);
}

/** The plot comes last, so that the counts are safe even if it fails. */
export async function report(curves: readonly Curve[], { json, csv, plot }: ReportFlags): Promise<void> {
  if (json) console.log(formatJson(curves));
  if (csv) process.stdout.write(toCsv(curves));
  if (plot !== undefined && curves.some(({ points }) => points.length > 0)) await writePlot(plot, curves);
}
