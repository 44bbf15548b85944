// The one dense step of a coupled code's encoder. Back substitution leaves the closing rows unmet; a few free columns
// near the end of the chain become parity too, each a fixed sum of the closing rows' syndrome.
import { BitMatrix } from "../../core/math/bit-matrix.js";
import { parityOf } from "../../core/bits.js";
import { rowOf, type TannerGraph } from "../codes/graph.js";
import type { Peeling } from "../codes/peeling.js";

/** The lifted matrix of a coupled code. The rows of a position reach back over `memory` earlier ones. */
export interface Chain {
  readonly graph: TannerGraph;
  readonly positionRows: number;
  readonly positionColumns: number;
  readonly memory: number;
}

export interface Closure {
  /** The closing rows, in the order of the syndrome. */
  readonly rows: readonly number[];
  /** The columns that meet them. */
  readonly columns: readonly number[];
  /** For each of those columns, the bits of the syndrome whose sum it is. */
  readonly sums: readonly Int32Array[];
  /** One free column for each closing row that depends on the others. They stay 0. */
  readonly spares: readonly number[];
}

function addTo(target: Int32Array, source: Int32Array): void {
  for (let i = 0; i < target.length; i++) target[i] ^= source[i];
}

/** Gives each free column, from the last to the first, with the syndrome that a 1 in it leaves after back substitution. */
function forEachEffect(
  { graph, positionColumns, memory }: Chain,
  peelings: readonly Peeling[],
  closingRows: number,
  visit: (column: number, effect: Int32Array) => void,
): void {
  // Only the positions that one row can reach are held.
  const span = Math.min(graph.n, (memory + 1) * positionColumns);
  const held = new BitMatrix(span, closingRows);
  const effects = Array.from({ length: span }, (_, i) => held.row(i));
  for (let position = peelings.length - 1, bit = closingRows; position >= 0; position--) {
    const { rows, columns, gap, leftOver } = peelings[position];
    bit -= leftOver.length;
    leftOver.forEach((row, i) => rowOf(graph, row).forEach((column) => held.flip(column % span, bit + i)));
    for (let i = rows.length - 1; i >= 0; i--) {
      const effect = effects[columns[i] % span];
      for (const column of rowOf(graph, rows[i])) if (column !== columns[i]) addTo(effects[column % span], effect);
      effect.fill(0);
    }
    for (const column of Int32Array.from(gap).sort().reverse()) {
      visit(column, effects[column % span]);
      effects[column % span].fill(0);
    }
  }
}

/** The sums of syndrome bits that `effect` flips. Effects near the end of the chain are sparse. */
function flippedBy(effect: Int32Array, sums: readonly Int32Array[]): Int32Array[] {
  const used: number[] = [];
  for (let i = 0; i < effect.length; i++) if (effect[i] !== 0) used.push(i);
  const flipped = [];
  for (const sum of sums) {
    let product = 0;
    for (let i = 0; i < used.length; i++) product ^= sum[used[i]] & effect[used[i]];
    if (parityOf(product) === 1) flipped.push(sum);
  }
  return flipped;
}

/**
 * Gauss-Jordan elimination, one column at a time, until no free column is outside the span of those taken.
 * Each position's last free columns come first, since those are the signs of a shaped link.
 */
export function closeChain(chain: Chain, peelings: readonly Peeling[]): Closure {
  const rows = peelings.flatMap(({ leftOver }) => [...leftOver]);
  const identity = new BitMatrix(rows.length, rows.length);
  rows.forEach((_, i) => identity.flip(i, i));
  // No column taken flips an open sum, and each flips its own of the `sums` and no other.
  const open = rows.map((_, i) => identity.row(i));
  const sums: Int32Array[] = [];
  const columns: number[] = [];
  const passedOver: number[] = [];

  const isLate = (column: number): boolean =>
    column % chain.positionColumns >= chain.positionColumns - 2 * chain.positionRows;
  for (const late of [true, false]) {
    forEachEffect(chain, peelings, rows.length, (column, effect) => {
      if (isLate(column) !== late) return;
      const others = flippedBy(effect, open);
      const own = others.shift();
      if (!own) {
        passedOver.push(column);
        return;
      }
      for (const sum of [...others, ...flippedBy(effect, sums)]) addTo(sum, own);
      open.splice(open.indexOf(own), 1);
      sums.push(own);
      columns.push(column);
    });
  }
  return { rows, columns, sums, spares: passedOver.slice(0, open.length) };
}
