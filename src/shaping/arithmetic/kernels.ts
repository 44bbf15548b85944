// Arithmetic coding of a model that is stored as a table. The row to use follows from an integer state and from the
// number of symbols left. For a state machine the state is the row; for MCDM it is the weight still to be spent.
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import { type Coder, mappingOf } from "./coders/coder.js";
import type { Precision } from "./coders/finite.js";
import { coderPrecision, RowModel } from "./models/rows.js";

export interface ModelTable {
  /** The rows, as `writeRow` lays them out. */
  readonly edges: Int32Array;
  readonly n: number;
  readonly precision: number;
  readonly q: number;

  readonly start: number;
  /** A symbol lowers the state by `steps[state * stepStride + symbol]`. */
  readonly steps: Int32Array;
  readonly stepStride: number;

  /**
   * Column i has a row for each state, from `columnStarts[i]` up to `columnStarts[i + 1]`, and serves while i + 1
   * symbols are left. The last row of a column also serves all higher states, and the last column all longer rests.
   */
  readonly columnStarts: Int32Array;
  readonly columns: number;

  /** While more symbols than this are left, the row is `limitStarts[min(state, heaviest)] + sampleOf(...)` instead. */
  readonly threshold: number;
  readonly limitStarts: Int32Array;
  readonly heaviest: number;
  /** The sum of the q weights, or 1 if that is 0. */
  readonly weightSum: number;
}

export interface CodingTable extends ModelTable, Precision {
  readonly k: number;
}

/** Sample j of the limit distribution is for (j / LAST_SAMPLE)^2 times the plain average of the weights. */
export const LAST_SAMPLE = 1024;

/** What `sampleOf` multiplies the state by while `left` symbols are left. */
export function sampleScale(q: number, weightSum: number, left: number): number {
  return (LAST_SAMPLE * LAST_SAMPLE * q) / (weightSum * left);
}

/** The sample nearest to the mean weight that is left. Square roots space them evenly in divergence near 0. */
export function sampleOf(state: number, scale: number): number {
  const sample = Math.sqrt(state * scale) + 0.5;
  return sample < LAST_SAMPLE ? sample | 0 : LAST_SAMPLE;
}

class TableModel extends RowModel {
  private readonly table: ModelTable;
  private state = 0;
  private left = 0;

  constructor(table: ModelTable) {
    super(table.edges, table.q, table.precision);
    this.table = table;
  }

  restart(): void {
    this.state = this.table.start;
    this.left = this.table.n;
    this.at = this.row() * this.rowLength;
  }

  take(symbol: number): void {
    this.state -= this.table.steps[this.state * this.table.stepStride + symbol];
    if (--this.left > 0) this.at = this.row() * this.rowLength;
  }

  private row(): number {
    const { table, state, left } = this;
    if (left > table.threshold) {
      const first = table.limitStarts[Math.min(state, table.heaviest)];
      return first + sampleOf(state, sampleScale(table.q, table.weightSum, left));
    }
    const column = Math.min(left, table.columns) - 1;
    return Math.min(table.columnStarts[column] + state, table.columnStarts[column + 1] - 1);
  }
}

export function codingTable(table: ModelTable, k: number): CodingTable {
  return { ...table, ...coderPrecision(table.n, table.precision), k };
}

export function tableCoder(table: ModelTable): Coder {
  return new TableModel(table).coder(coderPrecision(table.n, table.precision));
}

export const arithmeticEncode = kernel(
  binary,
  "arithmeticEncode",
  ["out", "in", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, table: CodingTable) =>
    mappingOf(tableCoder(table), table).encode(blocks, symbols, bits),
);

export const arithmeticDecode = kernel(
  binary,
  "arithmeticDecode",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, table: CodingTable) =>
    mappingOf(tableCoder(table), table).decode(blocks, bits, valid, symbols),
);
