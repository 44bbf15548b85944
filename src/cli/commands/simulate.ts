import type { Command } from "commander";
import { type Curve, type Point, RESULT_VERSION, sweep } from "../../sim/sweep.js";
import { examples, integerFrom, LINK_HELP, parseDecibelRange } from "../arguments.js";
import { load } from "../load.js";

interface Flags {
  snr: number[];
  seed: number;
  maxFrames: number;
  maxFrameErrors: number;
  json?: boolean;
}

const columns: [title: string, cell: (point: Point, seconds: number) => string][] = [
  ["SNR dB", (point) => point.snrDb.toFixed(2)],
  ["Eb/N0 dB", (point) => point.ebN0Db.toFixed(2)],
  ["frames", (point) => String(point.frames)],
  ["wrong", (point) => String(point.frameErrors)],
  ["bit errors", (point) => String(point.bitErrors)],
  ["FER", (point) => point.frameErrorRate.toExponential(2)],
  ["BER", (point) => point.bitErrorRate.toExponential(2)],
  ["iterations", (point) => point.meanIterations.toFixed(1)],
  ["Mbit/s", (point, seconds) => (point.bits / seconds / 1e6).toFixed(1)],
];

const row = (cells: string[]): string => cells.map((cell) => cell.padStart(11)).join("");

async function simulate(names: string[], { snr, json, ...limits }: Flags): Promise<void> {
  // All first, so that a slip in the last name does not show only after hours.
  const links = await Promise.all(names.map((name) => load(name, "link")));
  const print = json ? () => undefined : console.log;
  const curves = links.map((link, i): Curve => {
    print(`# ${names[i]}: ${link.k} bits in ${link.n} samples`);
    print(`#${row(columns.map(([title]) => title)).slice(1)}`);
    const points: Point[] = [];
    let start = performance.now();
    for (const point of sweep(link, { snrsDb: snr, ...limits })) {
      const seconds = (performance.now() - start) / 1000;
      print(row(columns.map(([, cell]) => cell(point, seconds))));
      points.push(point);
      start = performance.now();
    }
    return { version: RESULT_VERSION, link: names[i], spec: link.spec, seed: limits.seed, points };
  });
  if (json) console.log(JSON.stringify(curves, null, 2));
}

export function addSimulate(program: Command): void {
  program
    .command("simulate")
    .description("measure error rates over Gaussian noise")
    .argument("<link...>", LINK_HELP)
    .requiredOption("--snr <from:to:step>", "the SNRs in dB, or a single one", parseDecibelRange)
    .option("--seed <n>", "fixes the data and the noise, and so the counts", integerFrom(0), 0)
    .option("--max-frames <n>", "stop a point after this many frames", integerFrom(1), 100_000)
    .option("--max-frame-errors <n>", "or once this many are wrong", integerFrom(1), 100)
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      examples(
        "shapecode simulate pas-ess uniform --snr 13:14.5:0.25",
        "shapecode simulate link.json --snr 13.5 --max-frames 1e6 --json",
      ),
    )
    .action(simulate);
}
