// Which nodes a trellis has (Gültekin et al., Band-ESS, Secs. II-C and III-B), and what they cost.
//
// Nodes are numbered from the end of the word: `row` symbols are still to come, and may weigh `budget` in all. So the
// paper's column is n - row, its level is levels - 1 - budget, and a sphere's counts depend on neither n nor levels.
import { ShapecodeError } from "../../core/errors.js";

/** The paper's y, p and t. */
export interface BandShift {
  /** How many columns of the band are stored, besides its first. */
  stored: number;
  /** Every other column of the band is the one `period` columns later, times 2^`bits`. */
  period: number;
  bits: number;
}

export interface Shape {
  readonly n: number;
  readonly levels: number;
  /** Not negative, in any order. */
  readonly weights: readonly number[];
  /** Infinity for exact counts. */
  readonly mantissaBits: number;
  readonly initialHeight: number;
  readonly initialWidth: number;
  readonly slope: number;
  readonly shift?: BandShift;
}

const MAX_TABLE_BYTES = 512 * 2 ** 20;

/** A sphere is the band that holds every node. */
export function sphereShape(n: number, levels: number, weights: readonly number[], mantissaBits: number): Shape {
  return { n, levels, weights, mantissaBits, initialHeight: levels, initialWidth: n + 1, slope: 1 };
}

/** The paper's h. */
export function bandHeight(band: Pick<Shape, "initialHeight" | "initialWidth" | "slope">): number {
  return band.initialHeight + band.slope * (band.initialWidth - 1);
}

/** The budgets that a row keeps. */
export function budgetsOf(shape: Shape, row: number): { low: number; height: number } {
  const { n, levels, initialHeight, initialWidth, slope } = shape;
  // The paper lacks this term; without it a long final portion would miss the root.
  const fromRoot = Math.min(slope * (n - row), bandHeight(shape) - 1);
  const low = Math.max(0, Math.min(slope * (row - initialWidth + 1), levels - 1 - fromRoot));
  return { low, height: Math.min(levels, initialHeight + slope * row) - low };
}

/** The rows after `lastStored`, up to `lastShifted`, are shifted copies of earlier ones. */
export function shiftedRows(shape: Shape): { lastStored: number; lastShifted: number } {
  const lastShifted = (shape.levels - shape.initialHeight) / shape.slope;
  return { lastStored: Math.min(lastShifted, shape.initialWidth - 1 + (shape.shift?.stored ?? Infinity)), lastShifted };
}

/** The rows that are kept in memory, in order. */
export function* storedRows(shape: Shape): Generator<number> {
  const { lastStored, lastShifted } = shiftedRows(shape);
  for (let row = 0; row <= shape.n; row = (row === lastStored ? lastShifted : row) + 1) yield row;
}

/** The weights, with any that leaves the trellis from every node lowered to the least that does. */
export function clippedWeights(shape: Shape): number[] {
  const reach = Math.min(shape.levels, bandHeight(shape) + shape.slope);
  return shape.weights.map((weight) => Math.min(weight, reach));
}

/** Whether every mantissa is one limb. */
export function isNarrow(shape: Shape): boolean {
  return shape.mantissaBits <= 32;
}

/** How many empty nodes stand around each row of a narrow trellis, so that a branch needs no test of its range. */
export function gapOf(shape: Shape): number {
  return isNarrow(shape) ? Math.max(Math.min(shape.slope, shape.levels), ...clippedWeights(shape)) : 0;
}

/** The most bits that one more symbol adds to a count. */
export function growthBits(shape: Shape): number {
  const usable = shape.weights.filter((weight) => weight < Math.min(shape.levels, bandHeight(shape) + shape.slope));
  return 32 - Math.clz32(usable.length - 1);
}

/** For each stored row: where its first node begins, its least budget, its nodes, and the limbs of a mantissa. */
export function* rowLayouts(shape: Shape): Generator<[start: number, low: number, height: number, limbs: number]> {
  const [gap, growth] = [gapOf(shape), growthBits(shape)];
  let [start, sums] = [2 * gap, 0];
  for (const row of storedRows(shape)) {
    const { low, height } = budgetsOf(shape, row);
    const limbs = Math.ceil(Math.min(shape.mantissaBits, growth * sums++ + 1) / 32);
    yield [start, low, height, limbs];
    start += (height + gap) * (1 + limbs);
  }
}

/** The memory that a trellis takes. Counting stops once that is past the limit. */
export function tableBytesOf(shape: Shape): number {
  const gap = gapOf(shape);
  let [bytes, rows] = [0, 0];
  for (const [start, , height, limbs] of rowLayouts(shape)) {
    bytes = 4 * (start + (height + gap) * (1 + limbs)) + 16 * ++rows;
    if (bytes > MAX_TABLE_BYTES) break;
  }
  return bytes;
}

/** Building a table visits each word once for each symbol. With many symbols, this keeps that well under a minute. */
const MAX_SYMBOLS_AT_FULL_SIZE = 32;

/** The most memory that a trellis over these weights may take. */
function tableLimitOf({ weights }: Shape): number {
  return MAX_TABLE_BYTES / Math.ceil(weights.length / MAX_SYMBOLS_AT_FULL_SIZE);
}

export function fits(shape: Shape): boolean {
  return tableBytesOf(shape) <= tableLimitOf(shape);
}

export function tooLarge(owner: string, shape: Shape, advice: string): ShapecodeError {
  const limit = Math.floor(tableLimitOf(shape) / 2 ** 20);
  return new ShapecodeError("TOO_LARGE", `${owner}: the table would pass ${limit} MiB; ${advice}`);
}
