// Which mother code carries a code block of k bits, and which of its columns are sent (3GPP TS 38.212).
import { indices } from "../../core/arrays.js";
import { nrLiftings } from "./nr-graph.js";
import { NR_TABLES, type NrBaseGraph } from "./nr-table.js";

export const MAX_BLOCK_BITS: Record<NrBaseGraph, number> = { 1: 8448, 2: 3840 };

/** Table 5.4.2.1-2: where each redundancy version starts in a whole buffer, in block columns. */
const STARTS: Record<NrBaseGraph, readonly number[]> = { 1: [0, 17, 33, 56], 2: [0, 13, 25, 43] };

/** The first block columns are never sent. */
const PUNCTURED_COLUMNS = 2;

/** The CRC of every transport block that is short enough for its length to sway the choice of graph. */
const CRC_BITS = 16;

export interface CodeBlock {
  readonly baseGraph: NrBaseGraph;
  readonly lifting: number;
  readonly k: number;
}

/** Clauses 6.2.2 and 7.2.2, except that a block too long for graph 2 gets graph 1 instead of being segmented. */
export function chooseBaseGraph(k: number, n: number): NrBaseGraph {
  const payload = k - CRC_BITS;
  return payload <= 292 || (payload <= 3824 && 100 * k <= 67 * n) ? 2 : 1;
}

/** Clause 5.2.2: the least lifting at which K_b block columns hold the block. */
export function chooseLifting(baseGraph: NrBaseGraph, k: number): number {
  const usedColumns = baseGraph === 1 ? 22 : k > 640 ? 10 : k > 560 ? 9 : k > 192 ? 8 : 6;
  return Math.min(...nrLiftings().filter((lifting) => usedColumns * lifting >= k));
}

/** The columns of the message that the block leaves over. */
export function fillerColumns({ baseGraph, lifting, k }: CodeBlock): Int32Array {
  return indices(NR_TABLES[baseGraph].messageColumns * lifting).subarray(k);
}

/** Clause 5.4.2.1: the columns in the circular buffer but for the fillers, once round from a version's start. */
export function circularBuffer(block: CodeBlock, redundancyVersion: number, bufferLimit: number): Int32Array {
  const { baseGraph, lifting, k } = block;
  const { messageColumns, columns } = NR_TABLES[baseGraph];
  const wholeLength = (columns - PUNCTURED_COLUMNS) * lifting;
  const length = Math.min(wholeLength, bufferLimit);
  const start = Math.floor((STARTS[baseGraph][redundancyVersion] * length) / wholeLength) * lifting;
  return indices(length)
    .map((i) => PUNCTURED_COLUMNS * lifting + ((start + i) % length))
    .filter((column) => column < k || column >= messageColumns * lifting);
}

/** Clause 5.4.2.2: n bits from the buffer are written in `modulationOrder` rows, and read by columns. */
export function sentColumns(buffer: Int32Array, n: number, modulationOrder: number): Int32Array {
  const symbols = n / modulationOrder;
  return indices(n).map((at) => {
    const selected = (at % modulationOrder) * symbols + Math.floor(at / modulationOrder);
    return buffer[selected % buffer.length];
  });
}
