// Started by `shapecode bench`, with its settings as one JSON argument.
import { cpus } from "node:os";
import { type Backend, ShapecodeError } from "shapecode";
import { Bench } from "tinybench";
import { nativeSpeeds } from "./native.js";
import type { Row } from "./row.js";
import { allRows } from "./rows/index.js";
import { SCALING_NAME, threadScaling } from "./threads.js";

interface Settings {
  words: string[];
  time: number;
  json?: boolean;
}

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
  const isWanted = (name: string): boolean => words.length === 0 || words.some((word) => name.includes(word));
  const rows = allRows.filter(({ name }) => isWanted(name));
  if (rows.length === 0 && !isWanted(SCALING_NAME)) {
    console.error(`shapecode: no benchmark has ${words.join(" or ")} in its name; try wifi, ccdm, ess or link`);
    process.exitCode = 2;
    return;
  }
  const machine = { cpu: cpus().at(0)?.model ?? "unknown", node: process.version };
  const native = nativeSpeeds();
  const width = Math.max(SCALING_NAME.length + 4, ...rows.map(({ name }) => name.length));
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
  const threads = isWanted(SCALING_NAME) ? await threadScaling(Math.max(1, time / 1000)) : [];
  for (const { threads: count, speed, speedup } of threads) {
    print(
      `${SCALING_NAME}=${count}`,
      [speed.toFixed(1), "-", "-", "-"],
      `data bits; ${speedup.toFixed(2)} times one thread`,
    );
  }
  if (json) console.log(JSON.stringify({ version: 1, ...machine, rows: results, threads }, null, 2));
}

await main(JSON.parse(process.argv[2]) as Settings);
