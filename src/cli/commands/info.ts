import type { Command } from "commander";
import { isKind, type Kind, type Kinds } from "../../core/kinds.js";
import { complementOf } from "../../core/places.js";
import { meanEnergyOf } from "../../info/maxwell-boltzmann.js";
import { shannonLimitDb } from "../../info/shannon.js";
import { signedEnergyOf } from "../../info/sign-bit/steps.js";
import { columnsOf, type LdpcCode, structureOf } from "../../ldpc/codes/code.js";
import { rowOf, type TannerGraph, transposed } from "../../ldpc/codes/graph.js";
import { payloadBytesOf } from "../../link/bytes/frame.js";
import { formatJson } from "../../sim/json.js";
import { examples } from "../arguments.js";
import { load } from "../load.js";

type Facts = Record<string, unknown>;

/** How many rows have each degree. */
function degreeCounts(graph: TannerGraph): Record<number, number> {
  const counts: Record<number, number> = {};
  for (let row = 0; row < graph.rows; row++) {
    const degree = rowOf(graph, row).length;
    counts[degree] = (counts[degree] ?? 0) + 1;
  }
  return counts;
}

function matrixFacts(code: LdpcCode): Facts {
  const structure = structureOf(code);
  const { graph } = structure;
  const { sent, redundancy } = columnsOf(structure);
  const shortened = graph.n - redundancy - code.k;
  return {
    columns: graph.n,
    checks: graph.rows,
    redundantChecks: graph.rows - redundancy,
    puncturedBits: complementOf(sent, graph.n).length - shortened,
    shortenedBits: shortened,
    lifting: "lifting" in code ? code.lifting : graph.lifting,
    ...("girth" in code && { girth: code.girth }),
    edges: graph.columns.length,
    columnsByDegree: degreeCounts(transposed(graph)),
    checksByDegree: degreeCounts(graph),
  };
}

function factsOf(codec: Kinds[Kind]): Facts {
  const facts: Facts = { type: codec.spec.type };
  for (const name of ["n", "k", "rate", "size", "distance", "tableBytes", "backend"]) {
    const value: unknown = Reflect.get(codec, name);
    if (value !== undefined) facts[name] = typeof value === "bigint" ? String(value) : value;
    else if (name === "rate" && "k" in codec) facts.rate = codec.k / codec.n;
  }
  if (isKind("matcher", codec)) {
    Object.assign(facts, {
      pmf: codec.pmf,
      rateLoss: codec.rateLoss,
      meanEnergy: ("signed" in codec ? signedEnergyOf : meanEnergyOf)(codec.pmf),
    });
  }
  if (isKind("link", codec)) {
    facts.meanEnergy = codec.meanEnergy;
    facts.shannonLimitDb = shannonLimitDb(codec.k / codec.n);
    facts.bytesPerFrame = payloadBytesOf(codec.k);
  }
  if ("checks" in codec) Object.assign(facts, matrixFacts(codec as LdpcCode));
  for (const part of ["code", "matcher"]) {
    if (part in codec) facts[part] = factsOf(Reflect.get(codec, part) as Kinds[Kind]);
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
    console.log(isPart ? indent + name : `${(indent + name).padEnd(20)}${show(value)}`);
    if (isPart) print(value as Facts, `${indent}  `);
  }
}

async function info(name: string, flags: { json?: boolean; spec?: boolean }): Promise<void> {
  const codec = await load(name);
  if (flags.spec) console.log(formatJson(codec.spec));
  else if (flags.json) console.log(formatJson({ ...factsOf(codec), spec: codec.spec }));
  else print(factsOf(codec));
}

export function addInfo(program: Command): void {
  program
    .command("info")
    .description("show the sizes and rates of a link or any other codec")
    .argument("<codec>", "a preset, a standard code, a spec file, or an alist or .qc file")
    .option("--json", "print JSON")
    .option("--spec", "print only its spec, to start a file of your own from")
    .addHelpText(
      "after",
      examples(
        "shapecode info pas-ess",
        "shapecode info wifi-1944-5/6",
        "shapecode info matrix.alist",
        "shapecode info pas-ess --spec > link.json",
      ),
    )
    .action(info);
}
