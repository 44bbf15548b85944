import type { Command } from "commander";
import { standardCodeNames } from "../../ldpc/standards/standard-code.js";
import { presets } from "../../sim/presets.js";
import { registry } from "../../sim/registry.js";
import { examples } from "../arguments.js";

/** Names that differ only after their last dash share a line. */
function codeLines(): string[] {
  const families = new Map<string, string[]>();
  for (const name of standardCodeNames()) {
    const family = name.slice(0, name.lastIndexOf("-"));
    families.set(family, [...(families.get(family) ?? []), name]);
  }
  return [...families.values()].flatMap((names) => names.join("  ").match(/\S.{0,96}(?=\s|$)/g) ?? []);
}

function list(flags: { json?: boolean }): void {
  const types = [...registry].map(([type, { kind }]) => ({ type, kind }));
  if (flags.json) {
    console.log(JSON.stringify({ presets, codes: standardCodeNames(), types }, null, 2));
    return;
  }
  const sections = {
    Presets: Object.entries(presets).map(([name, { description }]) => name.padEnd(20) + description),
    Codes: codeLines(),
    "Types for spec files": types.map(({ type, kind }) => type.padEnd(28) + kind),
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
    .description("list the presets, standard codes and spec types")
    .option("--json", "print JSON")
    .addHelpText("after", examples("shapecode list"))
    .action(list);
}
