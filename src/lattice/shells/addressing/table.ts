// Addressing by one lookup table (Khandani and Kabal, Sec. II-A). Its inverse is a hash table, as few of all the words
// of symbols are in it.
import { ShapecodeError } from "../../../core/errors.js";
import type { Chooser } from "../constellation.js";
import { type Energies, energyOf } from "../energies.js";
import { addressingKernels } from "./descent.js";
import { fieldAt, setField } from "./label.js";
import { visitLightest } from "./lightest.js";

export interface ShellTable {
  readonly addressBits: number;
  /** In a row. */
  readonly limbs: number;
  /** Symbols in a row. */
  readonly n: number;
  /** For each address, its symbols from place 0 upward, `width` bits each. */
  readonly rows: Int32Array;
  /** Addresses or -1, half full, probed linearly. */
  readonly slots: Int32Array;
  readonly width: number;
}

/** Of all rows together. */
const MAX_LIMB_BITS = 24;

const widthOf = (symbols: number): number => 32 - Math.clz32(symbols - 1);
const limbsOf = (n: number, symbols: number): number => Math.ceil((n * widthOf(symbols)) / 32);

export function requireTable(owner: string, n: number, symbols: number, addressBits: number, hint = ""): void {
  const most = MAX_LIMB_BITS - widthOf(limbsOf(n, symbols));
  if (addressBits <= most) return;
  const need = `at most ${most} for a table of this width`;
  throw new ShapecodeError("TOO_LARGE", `${owner}: addressBits must be ${need}, got ${addressBits}${hint}`);
}

/** Packs the first n symbols into the first limbs of `row`, which may be `symbols` itself. */
function packRow(row: Int32Array, symbols: Int32Array, { n, width }: ShellTable): void {
  let limb = 0;
  let value = 0;
  for (let i = 0, filled = 0; i < n; i++) {
    const symbol = symbols[i];
    value |= symbol << filled;
    if ((filled += width) < 32) continue;
    filled -= 32;
    row[limb++] = value;
    value = symbol >> (width - filled);
  }
  row[limb] = value;
}

/** The slot that holds the address of `row`, or else the empty one where it belongs. */
function slotOf(row: Int32Array, { addressBits, limbs, rows, slots }: ShellTable): number {
  let hash = 0;
  for (let limb = 0; limb < limbs; limb++) hash = Math.imul(hash ^ (hash >>> 15) ^ row[limb], 0x9e3779b1);
  for (let slot = hash >>> (31 - addressBits); ; slot = (slot + 1) & (slots.length - 1)) {
    if (slots[slot] < 0) return slot;
    let differs = 0;
    for (let limb = 0; limb < limbs; limb++) differs |= rows[slots[slot] * limbs + limb] ^ row[limb];
    if (differs === 0) return slot;
  }
}

/** The table of the 2^addressBits words of n symbols that have the least `weights`, which must rise. */
export function buildTable(
  symbols: Energies,
  n: number,
  addressBits: number,
  weights = symbols.means,
): Chooser<ShellTable> {
  const [size, limbs, width] = [1 << addressBits, limbsOf(n, weights.length), widthOf(weights.length)];
  const [rows, slots] = [new Int32Array(size * limbs + 1), new Int32Array(2 * size).fill(-1)];
  const top = { addressBits, limbs, n, rows, slots, width };
  const [row, uses] = [new Int32Array(limbs + 1), new Float64Array(weights.length)];
  let address = 0;
  visitLightest(weights, n, size, (word) => {
    for (let i = 0; i < n; i++) uses[word[i]]++;
    packRow(row, word, top);
    for (let limb = 0; limb < limbs; limb++) rows[address * limbs + limb] = row[limb];
    slots[slotOf(row, top)] = address++;
  });
  return {
    top,
    ...energyOf(
      symbols,
      uses.map((count) => count / size),
    ),
  };
}

function choose(symbols: Int32Array, label: Int32Array, place: number, table: ShellTable): void {
  const { addressBits, limbs, n, rows, width } = table;
  const row = 32 * limbs * fieldAt(label, place, addressBits);
  for (let i = 0; i < n; i++) symbols[i] = fieldAt(rows, row + i * width, width);
}

function locate(label: Int32Array, place: number, symbols: Int32Array, table: ShellTable): boolean {
  packRow(symbols, symbols, table);
  const address = table.slots[slotOf(symbols, table)];
  setField(label, place, address);
  return address >= 0;
}

export const tableAddressing = addressingKernels("shellTable", choose, locate);
