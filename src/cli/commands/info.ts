import type { Command } from "commander";
import { type Codec, isKind } from "../../core/kinds.js";
import { toDecibels } from "../../core/portable-math.js";
import { meanEnergyOf } from "../../info/maxwell-boltzmann.js";
import { payloadBytesOf } from "../../link/bytes/frame.js";
import { examples } from "../arguments.js";
import { load } from "../load.js";

type Facts = Record<string, unknown>;

function factsOf(codec: Codec): Facts {
  const { n, k } = codec;
  const facts: Facts = { type: codec.spec.type, n, k, rate: k / n };
  if ("backend" in codec) facts.backend = codec.backend;
  if (isKind("matcher", codec)) {
    Object.assign(facts, { pmf: codec.pmf, rateLoss: codec.rateLoss, meanEnergy: meanEnergyOf(codec.pmf) });
  }
  if (isKind("link", codec)) {
    facts.meanEnergy = codec.meanEnergy;
    facts.shannonLimitDb = toDecibels(4 ** (k / n) - 1);
    facts.bytesPerFrame = payloadBytesOf(k);
  }
  if ("checks" in codec && Array.isArray(codec.checks)) facts.checks = codec.checks.length;
  for (const part of ["code", "matcher"]) {
    if (part in codec) facts[part] = factsOf(Reflect.get(codec, part) as Codec);
  }
  return facts;
}

function show(value: unknown): string {
  if (Array.isArray(value)) return value.map(show).join(" ");
  return typeof value === "number" && !Number.isInteger(value) ? value.toPrecision(4) : String(value);
}

function print(facts: Facts, indent = ""): void {
  for (const [name, value] of Object.entries(facts)) {
    const isPart = typeof value === "object" && !Array.isArray(value);
    console.log(isPart ? indent + name : `${(indent + name).padEnd(16)}${show(value)}`);
    if (isPart) print(value as Facts, `${indent}  `);
  }
}

async function info(name: string, flags: { json?: boolean; spec?: boolean }): Promise<void> {
  const codec = await load(name);
  if (flags.spec) console.log(JSON.stringify(codec.spec, null, 2));
  else if (flags.json) console.log(JSON.stringify({ ...factsOf(codec), spec: codec.spec }, null, 2));
  else print(factsOf(codec));
}

export function addInfo(program: Command): void {
  program
    .command("info")
    .description("show the sizes and rates of a link, a code or a matcher")
    .argument("<codec>", "a preset, a standard code or a spec file")
    .option("--json", "print JSON")
    .option("--spec", "print only its spec, to start a file of your own from")
    .addHelpText(
      "after",
      examples("shapecode info pas-ess", "shapecode info wifi-1944-5/6", "shapecode info pas-ess --spec > link.json"),
    )
    .action(info);
}
