// Started by `shapecode bench`, with its settings as one JSON argument.
import { cpus } from "node:os";
import { type Backend, ShapecodeError } from "shapecode";
import { Bench } from "tinybench";
import { nativeSpeeds } from "./native.js";
import type { Row } from "./row.js";
import { arithmeticRows } from "./rows/arithmetic.js";
import { bandRows } from "./rows/band.js";
import { fadingRows } from "./rows/fading.js";
import { streamRows } from "./rows/streams.js";
import { deletionRows } from "./rows/deletions.js";
import { constrainedRows } from "./rows/constrained.js";
import { ldpcRows } from "./rows/ldpc.js";
import { linkRows } from "./rows/link.js";
import { powerLineRows } from "./rows/power-line.js";
import { logCcdmRows } from "./rows/log-ccdm.js";
import { macKayNealRows } from "./rows/mackay-neal.js";
import { modemRows } from "./rows/modem.js";
import { parityShapingRows } from "./rows/parity-shaping.js";
import { prefixFreeRows } from "./rows/prefix-free.js";
import { quantizedRows } from "./rows/quantized.js";
import { shapingRows } from "./rows/shaping.js";
import { multilevelRows } from "./rows/multilevel.js";
import { subsetRows } from "./rows/subsets.js";
import { polarRows } from "./rows/polar.js";
import { signBitRows } from "./rows/sign-bit.js";
import { syncRows } from "./rows/sync.js";
import { shellRows } from "./rows/shells.js";
import { sphericalRows } from "./rows/spherical.js";

interface Settings {
  words: string[];
  time: number;
  json?: boolean;
}

const allRows = [
  ...ldpcRows,
  ...quantizedRows,
  ...shapingRows,
  ...subsetRows,
  ...multilevelRows,
  ...prefixFreeRows,
  ...arithmeticRows,
  ...bandRows,
  ...shellRows,
  ...logCcdmRows,
  ...streamRows,
  ...modemRows,
  ...fadingRows,
  ...linkRows, ...powerLineRows,
  ...macKayNealRows,
  ...parityShapingRows,
  ...polarRows,
  ...deletionRows,
  ...signBitRows,
  ...sphericalRows,
  ...syncRows,
  ...constrainedRows,
];

/** Millions of units a second in the fastest run, which is how the yardstick is timed; null if the backend is missing. */
async function speedOf(row: Row, backend: Backend, time: number): Promise<number | null> {
  try {
    const { size, run } = await row.setUp(backend);
    const bench = new Bench({ time, iterations: 3, warmupTime: time / 3, warmupIterations: 1, throws: true });
    const [{ result }] = bench.add(row.name, run, { async: false }).runSync();
    return result.state === "completed" ? size / result.latency.min / 1e3 : null;
  } catch (error) {
    if (error instanceof ShapecodeError && error.code === "BACKEND_UNAVAILABLE") return null;
    throw error;
  }
}

async function main({ words, time, json }: Settings): Promise<void> {
  const rows = allRows.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
  if (rows.length === 0) {
    console.error(`shapecode: no benchmark has ${words.join(" or ")} in its name; try wifi, ccdm, ess or link`);
    process.exitCode = 2;
    return;
  }
  const machine = { cpu: cpus().at(0)?.model ?? "unknown", node: process.version };
  const native = nativeSpeeds();
  const width = Math.max(...rows.map(({ name }) => name.length));
  const print = (name: string, cells: string[], unit: string): void => {
    if (!json) console.log(`${name.padEnd(width)}${cells.map((cell) => cell.padStart(12)).join("")}  ${unit}`);
  };
  if (!json)
    console.log(`# ${machine.cpu}, Node ${machine.node}${native ? "" : "; no C compiler for x86-64, so no yardstick"}`);
  print("#", ["wasm", "js", "native", "wasm/native"], "millions a second");
  const results = [];
  for (const row of rows) {
    const [wasm, js] = [await speedOf(row, "wasm", time), await speedOf(row, "js", time)];
    const yardstick = native && row.yardstick ? native[row.yardstick] : null;
    const ratio = wasm && yardstick && wasm / yardstick;
    print(
      row.name,
      [...[wasm, js, yardstick].map((speed) => speed?.toFixed(speed < 1 ? 5 : 1) ?? "-"), ratio?.toPrecision(3) ?? "-"],
      row.unit,
    );
    results.push({ name: row.name, unit: row.unit, wasm, js, native: yardstick, ratio });
  }
  if (json) console.log(JSON.stringify({ version: 1, ...machine, rows: results }, null, 2));
}

await main(JSON.parse(process.argv[2]) as Settings);
