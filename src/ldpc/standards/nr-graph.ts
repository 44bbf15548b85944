// The mother codes of 3GPP TS 38.212, clause 5.3.2.
import { RecentTables } from "../../core/lazy.js";
import type { CodeStructure } from "../codes/code.js";
import { staircaseStructure } from "../codes/staircase.js";
import { NR_LIFTING_SETS, NR_TABLES, type NrBaseGraph } from "./nr-table.js";
import { numbersOf, wordsOf } from "./packed.js";

const CORE_LAYERS = 4;

const recent = new RecentTables<CodeStructure>(8 * 2 ** 20);

/** All 51, rising. */
export function nrLiftings(): number[] {
  return NR_LIFTING_SETS.flat().sort((a, b) => a - b);
}

/**
 * A mother code, or as much of its start as holds `blockColumns`. Each layer after the core has the only ones of its
 * parity column, so the last columns and their layers can go together without changing the bits before them.
 */
export function nrStructure(baseGraph: NrBaseGraph, lifting: number, blockColumns: number): CodeStructure {
  const table = NR_TABLES[baseGraph];
  const { messageColumns } = table;
  const layerCount = Math.max(CORE_LAYERS, blockColumns - messageColumns);
  return recent.get(`${baseGraph} ${lifting} ${layerCount}`, () => {
    const shifts = numbersOf(table.shifts[NR_LIFTING_SETS.findIndex((set) => set.includes(lifting))], 2);
    let block = 0;
    const layers = wordsOf(table.layers)
      .slice(0, layerCount)
      .map((letters, i) => [
        ...Array.from(letters, (letter) => ({ column: letter.charCodeAt(0) - 97, shift: shifts[block++] % lifting })),
        ...(i < CORE_LAYERS ? [] : [{ column: messageColumns + i, shift: 0 }]),
      ]);
    return staircaseStructure({ layers, lifting, messageColumns, coreLayers: CORE_LAYERS });
  });
}
