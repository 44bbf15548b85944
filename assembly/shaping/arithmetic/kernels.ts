// Twins of src/shaping/arithmetic/kernels.ts.
import { decodeLanes, encodeLanes, laneWork } from "./lanes";
import { integerBytes, markBlock } from "./point";
import { CodingTable } from "./table";
import { decodeWide, encodeWide } from "./wide";

@inline
function isWide(table: CodingTable): bool {
  return table.precision > 30;
}

export function arithmeticWork(table: CodingTable): usize {
  return isWide(table) ? integerBytes(table.depth) : laneWork(table);
}

export function arithmeticEncode(blocks: i32, symbols: usize, bits: usize, table: CodingTable, work: usize): void {
  if (!isWide(table)) return encodeLanes(blocks, symbols, bits, table, work);
  for (let block = 0; block < blocks; block++) {
    encodeWide(symbols + block * table.n, bits + block * table.k, table, work);
  }
}

export function arithmeticDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  table: CodingTable,
  work: usize,
): void {
  if (!isWide(table)) return decodeLanes(blocks, bits, valid, symbols, table, work);
  for (let block = 0; block < blocks; block++) {
    const input = bits + block * table.k;
    markBlock(input, table.k, valid + block, decodeWide(input, symbols + block * table.n, table, work));
  }
}
