import type { Command } from "commander";
import type { LdpcCode } from "../../ldpc/codes/code.js";
import { type Candidate, designLink } from "../../link/design/design-link.js";
import { formatJson } from "../../sim/json.js";
import { examples, integerFrom, positive } from "../arguments.js";
import { load } from "../load.js";

interface Flags {
  ask: number;
  rate: number;
  code?: string;
  json?: boolean;
  spec?: boolean;
}

function size(bytes: number): string {
  const unit = bytes < 1e3 ? 0 : bytes < 1e6 ? 1 : 2;
  return `${Number((bytes / 1000 ** unit).toPrecision(2))} ${["B", "kB", "MB"][unit]}`;
}

const columns: [title: string, cell: (candidate: Candidate) => string][] = [
  ["matcher", ({ name }) => name],
  ["n", ({ n }) => String(n)],
  ["k", ({ k }) => String(k)],
  ["rate", ({ rate }) => rate.toFixed(3)],
  ["rate loss", ({ rateLoss }) => rateLoss.toFixed(4)],
  ["mean energy", ({ meanEnergy }) => meanEnergy.toFixed(3)],
  ["gap dB", ({ gapDb }) => gapDb.toFixed(3)],
  ["table", ({ tableBytes }) => size(tableBytes)],
  ["encode M/s", ({ encodeSpeed }) => encodeSpeed.toFixed(0)],
  ["decode M/s", ({ decodeSpeed }) => decodeSpeed.toFixed(0)],
];

function table(candidates: readonly Candidate[]): string {
  const padded = columns.map(([title, cell], at) => {
    const cells = [title, ...candidates.map(cell)];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => (at === 0 ? text.padEnd(width) : text.padStart(width)));
  });
  return padded[0].map((_, row) => padded.map((column) => column[row]).join("  ")).join("\n");
}

async function design({ ask, rate, ...flags }: Flags): Promise<void> {
  const code = flags.code === undefined ? undefined : ((await load(flags.code, "code")) as LdpcCode);
  const { spec, candidates } = designLink({ ask, rate, code });
  if (flags.spec) console.log(formatJson(spec));
  else if (flags.json) console.log(formatJson({ spec, candidates }));
  else console.log(`${table(candidates)}\n\nThe best, as a spec:\n${formatJson(spec)}`);
}

export function addDesign(program: Command): void {
  program
    .command("design")
    .description("find a code and a matcher for a rate, and compare the matchers that fit")
    .requiredOption("--ask <points>", "4, 8, 16, 32 or 64; QAM has the square of that", integerFrom(2))
    .requiredOption("--rate <bits>", "data bits in a real sample", positive)
    .option("--code <code>", "a standard code, a spec file or a matrix file (default: the best standard one)")
    .option("--json", "print JSON")
    .option("--spec", "print only the spec of the best")
    .addHelpText(
      "after",
      examples("shapecode design --ask 8 --rate 2", "shapecode design --ask 16 --rate 3 --spec > link.json"),
    )
    .action(design);
}
