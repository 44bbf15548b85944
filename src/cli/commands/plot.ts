import type { Command } from "commander";
import { examples } from "../arguments.js";
import { readResults, writePlot } from "../results/report.js";

async function plot(
  paths: string[],
  { out, ber, title }: { out: string; ber?: boolean; title?: string },
): Promise<void> {
  const results = await readResults(paths);
  const names = results.flat().map(({ link }) => link);
  const isRepeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  const curves = results.flatMap((result, at) =>
    result.map((curve) => (isRepeated(curve.link) ? { ...curve, link: `${curve.link} (${paths[at]})` } : curve)),
  );
  await writePlot(out, curves, { rate: ber ? "bit" : "frame", title });
}

export function addPlot(program: Command): void {
  program
    .command("plot")
    .description("draw stored results in one SVG picture")
    .argument("<results...>", "what simulate --json or merge --json printed")
    .option("-o, --out <out.svg>", "where to write it", "-")
    .option("--ber", "show bit error rates, not frame error rates")
    .option("--title <text>", "a title")
    .addHelpText("after", examples("shapecode plot shaped.json uniform.json --out curves.svg"))
    .action(plot);
}
