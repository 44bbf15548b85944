import type { CodeStructure } from "../codes/code.js";
import type { Circulant } from "../codes/graph.js";
import { staircaseStructure } from "../codes/staircase.js";

const BLOCK_COLUMNS = 24;

/** Reads a layer written as "a57 e50": block column 0 with shift 57, and block column 4 with shift 50. */
export function parseLayer(text: string): Circulant[] {
  return text.split(" ").map((block) => ({ column: block.charCodeAt(0) - 97, shift: Number(block.slice(1)) }));
}

/**
 * A code in the form of Wi-Fi and WiMAX, from the message part of its layers. The parity part is a column with three
 * blocks (`outerShift` in the first and last layers, 0 in `middleLayer`) and then a dual diagonal.
 */
export function dualDiagonalStructure(
  n: number,
  messageLayers: readonly Circulant[][],
  { outerShift, middleLayer }: { outerShift: number; middleLayer: number },
): CodeStructure {
  const last = messageLayers.length - 1;
  const messageColumns = BLOCK_COLUMNS - messageLayers.length;
  const parity = (index: number, shift = 0): Circulant => ({ column: messageColumns + index, shift });
  const layers = messageLayers.map((layer, i) => [
    ...layer,
    i === 0 ? parity(0, outerShift) : parity(i),
    i === last ? parity(0, outerShift) : parity(i + 1),
    ...(i === middleLayer ? [parity(0)] : []),
  ]);
  return staircaseStructure({ layers, lifting: n / BLOCK_COLUMNS, messageColumns, coreLayers: layers.length });
}
