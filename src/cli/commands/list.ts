import type { Command } from "commander";
import { standardCodeNames } from "../../ldpc/standards/standard-code.js";
import { channels } from "../../sim/channels/index.js";
import { presets } from "../../sim/presets.js";
import { registry } from "../../sim/registry/index.js";
import { examples } from "../arguments.js";

const LINE_WIDTH = 98;

/** `names` in aligned columns. */
function grid(names: readonly string[]): string[] {
  const width = 2 + Math.max(...names.map((name) => name.length));
  const perLine = Math.floor(LINE_WIDTH / width);
  const cells = names.map((name) => name.padEnd(width));
  return Array.from({ length: Math.ceil(cells.length / perLine) }, (_, line) =>
    cells
      .slice(line * perLine, (line + 1) * perLine)
      .join("")
      .trimEnd(),
  );
}

/** One grid for each standard. */
function codeLines(): string[] {
  const names = standardCodeNames();
  const standards = new Set(names.map((name) => name.split("-")[0]));
  return [...standards].flatMap((standard) => grid(names.filter((name) => name.startsWith(`${standard}-`))));
}

function list(flags: { json?: boolean }): void {
  const types = [...registry].map(([type, { kind }]) => ({ type, kind }));
  if (flags.json) {
    console.log(JSON.stringify({ presets, codes: standardCodeNames(), types, channels }, null, 2));
    return;
  }
  const sections = {
    Presets: Object.entries(presets).map(([name, { description }]) => name.padEnd(24) + description),
    Codes: codeLines(),
    "Types for spec files": types.map(({ type, kind }) => type.padEnd(36) + kind),
    "Channels for simulate": channels.map(({ name, parameters }) => name.padEnd(24) + parameters.join(", ")),
  };
  console.log(
    Object.entries(sections)
      .map(([title, lines]) => [title, ...lines].join("\n  "))
      .join("\n\n"),
  );
}

export function addList(program: Command): void {
  program
    .command("list")
    .description("list the presets, standard codes, spec types and channels")
    .option("--json", "print JSON")
    .addHelpText("after", examples("shapecode list"))
    .action(list);
}
