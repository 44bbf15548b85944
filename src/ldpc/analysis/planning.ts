// Small formulas for laying out a decoder and its link (Steiner et al.).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions } from "../../core/options.js";
import { askOption, labelBitsOf } from "../../info/bit-channels.js";
import { type LdpcCode, ldpcCodeOption, structureOf } from "../codes/code.js";
import { MAX_BASE_SIZE } from "../protographs/base.js";

export interface DataFlowOptions {
  code: LdpcCode;
  /** The bits in one message: 1 for BMP, 2 for TMP and QMP. */
  messageBits: number;
}

export interface PasLevelsOptions {
  /** The number of points: 2, 4, 8, 16, 32 or 64. */
  ask: number;
  /** Of the base matrix, or of one position of a coupled chain: a multiple of log2(ask). */
  columns: number;
  /** How often the map repeats. Default: 1. */
  positions?: number;
}

const dataFlowOptions = v.strictObject({ code: ldpcCodeOption(), messageBits: integer(1, 64) });
const pasLevelsOptions = v.strictObject({
  ask: askOption(),
  columns: integer(1, MAX_BASE_SIZE),
  positions: v.optional(integer(1, MAX_BASE_SIZE), 1),
});

/**
 * The bits that a decoder passes in one iteration: a message each way on every edge (Steiner et al., eq. 1).
 * @example decoderDataFlow({ code: standardCode("wifi-648-1/2"), messageBits: 2 }); // 9504
 */
export function decoderDataFlow(options: DataFlowOptions): number {
  const { code, messageBits } = parseOptions("decoderDataFlow", dataFlowOptions, options);
  return 2 * messageBits * structureOf(code).graph.columns.length;
}

/**
 * The `levels` for probabilistic amplitude shaping (Steiner et al., eq. 48 to 50): the last columns, which hold the
 * parity, are signs, and the others take the amplitude levels in turn.
 * @throws ShapecodeError unless log2(ask) divides `columns`.
 * @example pasLevels({ ask: 8, columns: 6 }); // [1, 2, 1, 2, 0, 0]
 */
export function pasLevels(options: PasLevelsOptions): number[] {
  const { ask, columns, positions } = parseOptions("pasLevels", pasLevelsOptions, options);
  const m = labelBitsOf(ask);
  if (columns % m !== 0) {
    const need = `a multiple of ${m}, the bits in a label of ${ask}-ASK`;
    throw new ShapecodeError("MISMATCH", `pasLevels: columns must be ${need}, got ${columns}`);
  }
  const most = Math.floor(MAX_BASE_SIZE / columns);
  if (positions > most) {
    throw new ShapecodeError("TOO_LARGE", `pasLevels: positions can be at most ${most} here, got ${positions}`);
  }
  const levelOf = (column: number): number => (column < columns - columns / m ? 1 + (column % (m - 1)) : 0);
  return Array.from({ length: columns * positions }, (_, j) => levelOf(j % columns));
}
