import type { WriteStream } from "node:tty";
import { type Curve, type Point, titleOf } from "../../sim/results/curve.js";
import type { Progress } from "../../sim/run/options.js";
import { headLines, pointLine, valueText } from "./table.js";

const REDRAW_MS = 100;
const BAR_CELLS = 16;

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function statusOf({ curve: { parameter }, point, done, secondsLeft }: Progress): string {
  const bar = "=".repeat(Math.floor(done * BAR_CELLS)).padEnd(BAR_CELLS);
  const counts = `${point.frameErrors} of ${point.frames} wrong, ${(point.bitsPerSecond / 1e6).toFixed(1)} Mbit/s`;
  return `${titleOf(parameter)} ${valueText(parameter, point.value)} [${bar}] ${duration(secondsLeft)} left, ${counts}`;
}

/** Prints each point when it is done and, on a terminal, a line for the one that is running. */
export class LiveTable {
  readonly #stream: WriteStream;
  #curve?: Curve;
  #drawnAt = -Infinity;

  constructor(stream: WriteStream) {
    this.#stream = stream;
  }

  show(progress: Progress): void {
    const { curve, point } = progress;
    if (curve !== this.#curve) this.print(headLines(curve));
    this.#curve = curve;
    if (point.stoppedBy) this.print([pointLine(curve, point as Point)]);
    else if (this.#stream.isTTY && performance.now() - this.#drawnAt > REDRAW_MS) {
      this.clear();
      // A line that wrapped could not be cleared.
      this.#stream.write(statusOf(progress).slice(0, (this.#stream.columns || 80) - 1));
      this.#drawnAt = performance.now();
    }
  }

  print(lines: readonly string[]): void {
    this.clear();
    for (const line of lines) this.#stream.write(`${line}\n`);
  }

  clear(): void {
    if (!this.#stream.isTTY) return;
    this.#stream.cursorTo(0);
    this.#stream.clearLine(0);
  }
}
