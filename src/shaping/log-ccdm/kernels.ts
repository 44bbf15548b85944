// Log-CCDM (Gültekin et al., Algorithm 2) in a sliding register, on integers held in doubles.
//
// An argument of F is kept as whole octaves and the steps left over, so that F is a look-up and a shift. The register
// counts in units of 2^-depth, for the deepest octave so far: intervals overlap, so the octave can also go back.
import { blocksOf, sum } from "../../core/arrays.js";
import { powerOfTwo } from "../../core/math/portable.js";
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";
import type { LogCcdmTables } from "./tables.js";

export interface LogCcdmTable {
  readonly composition: Int32Array;
  /** Lg- of each length. */
  readonly downOctaves: Uint8Array;
  readonly downSteps: Int32Array;
  readonly k: number;
  /** A bound on the depth. */
  readonly maxDepth: number;
  readonly n: number;
  readonly q: number;
  readonly scaleBits: number;
  readonly steps: number;
  /** Lg+ of each count. The steps of count 0 lead to the zeros of `widths`. */
  readonly upOctaves: Uint8Array;
  readonly upSteps: Int32Array;
  /** F(-S) to F(S - 1), which are integers, and then S zeros. */
  readonly widths: Uint32Array;
}

export function logCcdmTable(composition: readonly number[], tables: LogCcdmTables, k: number): LogCcdmTable {
  const { exp, logUp, logDown } = tables;
  const [n, q, steps] = [sum(composition), composition.length, exp.length];
  const scale = 2 * exp[steps - 1];
  const octave = [scale, ...exp.slice(0, -1)];
  const widths = new Uint32Array(3 * steps);
  widths.set([...octave.map((width) => 2 * width), ...octave]);
  const [ups, downs] = [logUp, logDown].map((logs) => new Int32Array([0].concat(logs)));
  return {
    composition: Int32Array.from(composition),
    downOctaves: new Uint8Array(downs.map((log) => log / steps)),
    downSteps: downs.map((log) => log % steps),
    k,
    // No width is below its exact share, which is at least q^-n, and a step divides it by at most n first.
    maxDepth: n * (32 - Math.clz32(q - 1)) + 32 - Math.clz32(n),
    n,
    q,
    scaleBits: 31 - Math.clz32(scale),
    steps,
    upOctaves: new Uint8Array(ups.map((log) => log / steps)),
    upSteps: ups.map((log, count) => (count > 0 ? log % steps : -steps)),
    widths,
  };
}

/** A width this many octaves above the register's unit is wider than all that the register holds. */
const MAX_LAG = 63;
const POWERS = /* @__PURE__ */ Float64Array.from({ length: 2 * MAX_LAG }, (_, octaves) => powerOfTwo(octaves));

/** The width of a symbol that has `count` left, at `step` of an octave `lag` above the register's unit. */
function widthOf(table: LogCcdmTable, count: number, step: number, lag: number): number {
  return table.widths[table.steps + step - table.upSteps[count]] * POWERS[lag + table.upOctaves[count]];
}

function encodeBlock(symbols: Uint8Array, bits: Uint8Array, table: LogCcdmTable, counts: Int32Array): void {
  const { downOctaves, downSteps, k, n, scaleBits, steps, upOctaves, upSteps } = table;
  let octave = 0;
  let step = 0;
  let depth = -scaleBits;
  let value = 0;
  for (let i = 0; i < n; i++) {
    step += downSteps[n - i];
    const carry = Number(step >= steps) + (step >> 31);
    step -= carry * steps;
    octave += downOctaves[n - i] + carry;
    for (; depth < octave; depth++) value = 2 * value + (scaleBits + depth < k ? bits[scaleBits + depth] : 0);
    const lag = Math.min(depth - octave, MAX_LAG);
    let symbol = 0;
    for (let width; (width = widthOf(table, counts[symbol], step, lag)) <= value; symbol++) value -= width;
    symbols[i] = symbol;
    step -= upSteps[counts[symbol]];
    octave -= upOctaves[counts[symbol]--];
  }
}

/**
 * Follows a word's interval, cut at the end of each prefix's, as a point past that goes to a higher symbol.
 * @param places - Zeros. Receives the binary places of the last point of the interval.
 * @returns Whether an input point lies in the interval; it is then the first k places.
 */
function decodeBlock(places: Float64Array, symbols: Uint8Array, table: LogCcdmTable, counts: Int32Array): boolean {
  const { downOctaves, downSteps, k, n, scaleBits, steps, upOctaves, upSteps } = table;
  let octave = 0;
  let step = 0;
  let depth = 0;
  let room = POWERS[scaleBits];
  for (let i = 0; i < n; i++) {
    step += downSteps[n - i];
    const carry = Number(step >= steps) + (step >> 31);
    step -= carry * steps;
    octave += downOctaves[n - i] + carry;
    const shift = Math.max(0, octave - depth);
    depth += shift;
    const lag = Math.min(depth - octave, MAX_LAG);
    const symbol = symbols[i];
    let passed = 0;
    for (let a = 0; a < symbol; a++) passed += widthOf(table, counts[a], step, lag);
    room = Math.min(room * POWERS[shift] - passed, widthOf(table, counts[symbol], step, lag));
    if (room <= 0) return false;
    // Carries wait until the end, however far back they run.
    places[scaleBits + depth - 1] += passed;
    step -= upSteps[counts[symbol]];
    octave -= upOctaves[counts[symbol]--];
  }
  for (let place = scaleBits + depth - 1, carry = room - 1; place >= 0; place--) {
    const total = places[place] + carry;
    carry = Math.floor(total / 2);
    places[place] = total - 2 * carry;
  }
  let pastPoint = 0;
  for (let place = k; place < scaleBits + depth && pastPoint < room; place++) pastPoint = 2 * pastPoint + places[place];
  return pastPoint < room;
}

export const logCcdmEncode = kernel(
  binary,
  "logCcdmEncode",
  ["out", "in", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, table: LogCcdmTable) => {
    const counts = new Int32Array(table.q);
    for (let block = 0; block < blocks; block++) {
      counts.set(table.composition);
      encodeBlock(blocksOf(symbols, table.n, block), blocksOf(bits, table.k, block), table, counts);
    }
  },
);

export const logCcdmDecode = kernel(
  binary,
  "logCcdmDecode",
  ["out", "out", "in", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, table: LogCcdmTable) => {
    const counts = new Int32Array(table.q);
    const places = new Float64Array(table.scaleBits + table.maxDepth);
    bits.fill(0);
    for (let block = 0; block < blocks; block++) {
      counts.set(table.composition);
      valid[block] = Number(decodeBlock(places.fill(0), blocksOf(symbols, table.n, block), table, counts));
      if (valid[block]) bits.set(places.subarray(0, table.k), block * table.k);
    }
  },
);
