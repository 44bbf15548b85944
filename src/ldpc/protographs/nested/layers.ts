// Layers of checks on one chain of columns. Every constant here decides which code a seed gives, so none may change.
//
// Each layer is a terminated coupled code: its rows are cut into blocks, and a column at position t has one edge in
// each of the blocks t, t + 1 and t + 2. Every row has a parity column of its own, placed so that most follow by
// substitution. The columns are numbered message first and then by layer, so that the parity of a code is its last.
import { Random } from "../../../core/random.js";

const DEGREE = 3;
const MAX_POSITIONS = 64;
/** Rows drawn for each edge, of which the best is taken. */
const TRIES = 12;

interface Layer {
  readonly rows: number;
  /** The parity column of its first row. */
  readonly firstColumn: number;
  /** 1 if it has too few rows to couple: its edges then go anywhere. */
  readonly blocks: number;
}

function firstRowOf({ rows, blocks }: Layer, block: number): number {
  return Math.floor((block * rows) / blocks);
}

/** A parity column stands with its row. Those of the rows past the end, and then the message, fill up from the end. */
function placeColumns(n: number, layers: readonly Layer[], positions: number): Int32Array {
  const positionOf = new Int32Array(n).fill(-1);
  const room = new Int32Array(positions).fill(Math.ceil(n / positions));
  for (const layer of layers.filter(({ blocks }) => blocks > 1)) {
    for (let position = 0; position < positions; position++) {
      const [from, to] = [firstRowOf(layer, position), firstRowOf(layer, position + 1)];
      positionOf.fill(position, layer.firstColumn + from, layer.firstColumn + to);
      room[position] -= to - from;
    }
  }
  for (let column = n - 1, position = positions - 1; column >= 0; column--) {
    if (positionOf[column] >= 0) continue;
    while (room[position] <= 0) position--;
    positionOf[column] = position;
    room[position]--;
  }
  return positionOf;
}

/** Joins each column to rows that share few columns already, which avoids 4-cycles, and then to light ones. */
function connect(layer: Layer, positionOf: Int32Array, messageColumns: number, random: Random): number[][] {
  const { rows, firstColumn, blocks } = layer;
  const checks = Array.from({ length: rows }, (): number[] => []);
  const shared = new Map<number, number>();
  const pairOf = (a: number, b: number): number => Math.min(a, b) * rows + Math.max(a, b);

  function bestRow(block: number, taken: number[]): number {
    const [from, to] = blocks > 1 ? [firstRowOf(layer, block), firstRowOf(layer, block + 1)] : [0, rows];
    let [best, least] = [-1, Infinity];
    for (let tries = 0; tries < TRIES || best < 0; tries++) {
      const row = from + random.below(to - from);
      const cycles = taken.reduce((count, other) => count + (shared.get(pairOf(row, other)) ?? 0), 0);
      const cost = cycles * positionOf.length + checks[row].length;
      if (cost < least && !taken.includes(row)) [best, least] = [row, cost];
    }
    return best;
  }

  positionOf.forEach((position, column) => {
    const own = column - firstColumn;
    const taken = own >= 0 && own < (blocks > 1 ? firstRowOf(layer, blocks - DEGREE + 1) : rows) ? [own] : [];
    // The parity of a lower layer is not yet known when this layer's block at its position is solved.
    const delay = Number(column >= messageColumns && own < 0);
    for (let edge = taken.length; edge < Math.min(DEGREE, Math.ceil(rows / 2)); edge++) {
      const row = bestRow(position + Math.max(edge, delay), taken);
      for (const other of taken) shared.set(pairOf(row, other), (shared.get(pairOf(row, other)) ?? 0) + 1);
      taken.push(row);
    }
    for (const row of taken) checks[row].push(column);
  });
  return checks.filter((check) => check.length > 0);
}

/**
 * The checks of the code at `level`: those of the highest level first, and its own last.
 * @param checkCounts - Of the code at each level, falling.
 */
export function nestedChecks(n: number, checkCounts: readonly number[], level: number, seed: number): number[][] {
  const positions = Math.min(MAX_POSITIONS, Math.ceil(Math.sqrt(n) / 4));
  const blocks = positions + DEGREE - 1;
  const layers = checkCounts.map((count, at) => {
    const rows = count - (checkCounts.at(at + 1) ?? 0);
    // Two blocks must offer enough pairs of rows for the columns that join them.
    const canCouple = (rows / blocks) * (rows / blocks) >= (4 * n) / positions;
    return { rows, firstColumn: n - count, blocks: canCouple ? blocks : 1 };
  });
  const positionOf = placeColumns(n, layers, positions);
  return layers
    .slice(level)
    .map((layer, above) => connect(layer, positionOf, n - checkCounts[0], new Random(seed, level + above)))
    .reverse()
    .flat();
}
