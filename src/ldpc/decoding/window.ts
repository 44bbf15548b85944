// Window decoding of a coupled code (Steiner et al., Sec. II-E and eq. 44): decode a few positions, decide the first,
// fold its bits into the signs of its checks, and slide. Each window starts from the channel's LLRs.
//
// The signs enter as one more column for each check that has one, whose bit is certain. So any kernel can decode a window.
import { blocksOf } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { type LdpcCode, structureOf } from "../codes/code.js";
import type { TannerGraph } from "../codes/graph.js";
import { shapeOf } from "../protographs/shape.js";
import type { DecoderChoices } from "./choices.js";
import { emptyOutcome, type MatrixDecoder, type Method, methodOf, type Outcome } from "./method.js";

export interface Windowing {
  readonly graph: TannerGraph;
  readonly method: Method;
  /** Of the chain. */
  readonly positions: number;
  readonly positionRows: number;
  readonly positionColumns: number;
  /** The rows that decided positions still share with those to come. */
  readonly openRows: number;
  /** In positions. */
  readonly window: number;
}

export function windowingOf(owner: string, code: LdpcCode, choices: DecoderChoices, window: number): Windowing {
  const { lifting, chain } = shapeOf(code);
  if (!chain) throw new ShapecodeError("MISMATCH", `${owner}: window needs a coupledCode, got a ${code.spec.type}`);
  const { memory, positionRows, positionColumns } = chain;
  if (window <= memory) {
    const need = `at least ${memory + 1}, the positions that the checks of one bit span`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: window must be ${need}, got ${window}`);
  }
  const { graph } = structureOf(code);
  const method = methodOf(owner, code, choices, {
    rows: Math.min(window * positionRows, graph.rows) / lifting,
    columns: Math.min(window * positionColumns, graph.n) / lifting,
    targets: positionColumns / lifting,
  });
  const positions = graph.n / positionColumns;
  return { graph, method, positions, positionRows, positionColumns, openRows: memory * positionRows, window };
}

/** The matrix of the window that starts at `position`: the columns of the signs, and then its own. */
function windowGraph(
  { graph, positionRows, positionColumns, openRows, window }: Windowing,
  position: number,
): TannerGraph {
  const { columns: all, rowStarts: starts } = graph;
  const firstRow = position * positionRows;
  const firstColumn = position * positionColumns;
  const rows = Math.min(window * positionRows, graph.rows - firstRow);
  const columns = new Int32Array(openRows + starts[firstRow + rows] - starts[firstRow]);
  const rowStarts = new Int32Array(rows + 1);
  for (let row = 0, at = 0; row < rows; rowStarts[++row] = at) {
    if (row < openRows) columns[at++] = row;
    for (let edge = starts[firstRow + row], end = starts[firstRow + row + 1]; edge < end; edge++) {
      if (all[edge] >= firstColumn) columns[at++] = all[edge] - firstColumn + openRows;
    }
  }
  const n = openRows + Math.min(window * positionColumns, graph.n - firstColumn);
  const { lifting, maxDegree } = graph;
  return { columns: columns.subarray(0, rowStarts[rows]), lifting, maxDegree: maxDegree + 1, n, rows, rowStarts };
}

/** The way of some frames along the chain. */
export class SlidingWindow {
  /** The next to be decided. */
  position = 0;
  readonly #windowing: Windowing;
  /** For each frame, the parity of the decided bits in each row from this position's first. */
  readonly #signs: Uint8Array[];
  /** For each frame, how many of the decided bits came as erasures. */
  readonly #erased: Int32Array;

  constructor(windowing: Windowing, frames: number) {
    this.#windowing = windowing;
    this.#erased = new Int32Array(frames);
    this.#signs = Array.from({ length: frames }, () => new Uint8Array(windowing.openRows + windowing.positionRows));
  }

  /** How many LLRs of a frame the next decision takes. */
  get width(): number {
    const { positions, positionColumns, window } = this.#windowing;
    return Math.min(window, positions - this.position) * positionColumns;
  }

  /**
   * Decides the next position. It is valid if none of its LLRs is 0, the checks that it completes hold, and
   * the bits decided so far have at least as many checks as erasures.
   * @param llrsOf - The LLRs of a frame from that position on, at least `width` of them.
   */
  decide(llrsOf: (frame: number) => Float32Array): Outcome {
    const { method, positions, positionRows, positionColumns, openRows } = this.#windowing;
    const frames = this.#signs.length;
    const graph = windowGraph(this.#windowing, this.position);
    const llrs = new Float32Array(frames * graph.n);
    this.#signs.forEach((signs, frame) => {
      for (let row = 0; row < openRows; row++) llrs[frame * graph.n + row] = (1 - 2 * signs[row]) * Infinity;
      llrs.set(llrsOf(frame).subarray(0, this.width), frame * graph.n + openRows);
    });
    const redundancy = (this.width / positionColumns) * positionRows;
    const rows = openRows + positionRows;
    const goal = { rows, n: Math.min(graph.n, openRows + (rows / positionRows) * positionColumns) };
    const whole = method.decoderOf(graph, redundancy, { known: openRows, goal })(frames, llrs, true);

    const decided = { ...emptyOutcome(frames, positionColumns, true), iterations: whole.iterations };
    const closedRows = ++this.position < positions ? positionRows : rows;
    this.#signs.forEach((signs, frame) => {
      const word = blocksOf(whole.word, graph.n, frame).subarray(0, openRows + positionColumns);
      const posteriors = blocksOf(whole.posteriors, graph.n, frame).subarray(openRows, word.length);
      fold(signs, word.fill(0, 0, openRows), graph);
      decided.word.set(word.subarray(openRows), frame * positionColumns);
      decided.posteriors.set(posteriors, frame * positionColumns);
      this.#erased[frame] += countErasures(llrsOf(frame).subarray(0, positionColumns));
      const isSoluble = this.#erased[frame] <= this.position * positionRows + openRows;
      decided.valid[frame] = Number(isSoluble && !signs.subarray(0, closedRows).includes(1) && !posteriors.includes(0));
      signs.copyWithin(0, positionRows).fill(0, openRows);
    });
    return decided;
  }
}

function countErasures(llrs: Float32Array): number {
  let count = 0;
  for (let i = 0; i < llrs.length; i++) if (!llrs[i]) count++;
  return count;
}

/** Adds the first columns of `graph`, whose bits are `word`, to the signs of its first rows. */
function fold(signs: Uint8Array, word: Uint8Array, { columns, rowStarts }: TannerGraph): void {
  for (let row = 0; row < signs.length; row++) {
    const end = rowStarts[row + 1];
    for (let edge = rowStarts[row]; edge < end && columns[edge] < word.length; edge++)
      signs[row] ^= word[columns[edge]];
  }
}

/** A frame's `iterations` are the most that any of its windows ran. */
export function windowDecoder(windowing: Windowing): MatrixDecoder {
  const { graph, positionColumns } = windowing;
  return (frames, llrs, soft) => {
    const outcome = emptyOutcome(frames, graph.n, soft);
    const slider = new SlidingWindow(windowing, frames);
    outcome.valid.fill(1);
    for (let first = 0; first < graph.n && frames > 0; first += positionColumns) {
      const { word, posteriors, iterations, valid } = slider.decide((frame) => llrs.subarray(frame * graph.n + first));
      for (let frame = 0; frame < frames; frame++) {
        outcome.word.set(blocksOf(word, positionColumns, frame), frame * graph.n + first);
        if (soft) outcome.posteriors.set(blocksOf(posteriors, positionColumns, frame), frame * graph.n + first);
        outcome.iterations[frame] = Math.max(outcome.iterations[frame], iterations[frame]);
        outcome.valid[frame] &= valid[frame];
      }
    }
    return outcome;
  };
}
