// The box whose sides are the diagonal of a triangular basis: it holds one point of each coset (Buglia and Lopes,
// Lemma 1).
import { ShapecodeError } from "../../core/errors.js";

export const MAX_SIDE = 2 ** 20;
/** No coset's leader lies this far out, and up to here a float32 holds every integer. */
export const MAX_COORDINATE = 2 ** 24;

/** A triangular basis, with its entries right of the diagonal listed vector by vector. */
export interface Triangle {
  readonly sides: Int32Array;
  /** Vector i has the entries from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly entries: Int32Array;
}

/** Adds `times` vector i, all but its diagonal entry. */
export function addTail(point: Float64Array, { starts, columns, entries }: Triangle, i: number, times: number): void {
  for (let at = starts[i]; at < starts[i + 1]; at++) point[columns[at]] += times * entries[at];
}

/** `factor` times a Hermite form, in doubles, if those stay exact when a point is reduced by it. */
export function triangleOf(owner: string, hermite: readonly (readonly bigint[])[], factor: number): Triangle {
  const sides = hermite.map((vector, i) => factor * Number(vector[i]));
  const longest = Math.max(...sides);
  if (longest > MAX_SIDE) {
    const need = `a triangular basis with a diagonal up to ${MAX_SIDE}, all scaling included`;
    throw new ShapecodeError("TOO_LARGE", `${owner}: shaping must have ${need}, got ${longest}`);
  }
  const [starts, columns, entries]: number[][] = [[0], [], []];
  hermite.forEach((vector, i) => {
    for (let column = i + 1; column < vector.length; column++) {
      if (vector[column] === 0n) continue;
      columns.push(column);
      entries.push(factor * Number(vector[column]));
    }
    starts.push(columns.length);
  });
  const triangle = {
    sides: Int32Array.from(sides),
    starts: Int32Array.from(starts),
    columns: Int32Array.from(columns),
    entries: Int32Array.from(entries),
  };
  const reach = new Float64Array(sides.length).fill(2 * MAX_COORDINATE);
  sides.forEach((side, i) => addTail(reach, triangle, i, Math.ceil(reach[i] / side)));
  if (reach.every(Number.isSafeInteger)) return triangle;
  const fault = "reducing by this triangular basis could pass 2^53";
  throw new ShapecodeError("TOO_LARGE", `${owner}: ${fault}; repeat a lattice of fewer dimensions`);
}

/** The remainder from 0 to below `modulus`. */
export function modulo(value: number, modulus: number): number {
  return value - Math.floor(value / modulus) * modulus;
}

/** The member of each block's coset that lies in the box, found coordinate by coordinate. */
export function intoBox(points: Int32Array, triangle: Triangle): Int32Array {
  const { sides } = triangle;
  const [members, carried] = [new Int32Array(points.length), new Float64Array(sides.length)];
  for (let from = 0; from < points.length; from += sides.length) {
    for (let i = 0; i < sides.length; i++) {
      const value = points[from + i] + carried[i];
      const times = Math.floor(value / sides[i]);
      members[from + i] = value - times * sides[i];
      carried[i] = 0;
      addTail(carried, triangle, i, -times);
    }
  }
  return members;
}
