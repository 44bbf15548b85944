// The reduction of Lenstra, Lenstra and Lovász, in de Weger's form, which needs no fractions and so cannot go wrong
// on a skewed basis.
import { ratio } from "../../core/math/bigints.js";
import { floorDivide, subtractMultiple } from "./hermite.js";

/** A basis of short vectors b_i, with its Gram-Schmidt vectors b*_i. */
export interface ReducedBasis {
  readonly vectors: Float64Array[];
  /** b_i is b*_i plus the sum of `leans[i][j]` b*_j over j < i. */
  readonly leans: Float64Array[];
  /** |b*_i|^2. */
  readonly norms: Float64Array;
  /** b*_i / |b*_i|^2, whose product with a sample is its coordinate along b*_i. */
  readonly duals: Float64Array[];
}

/** Lovász's constant, in hundredths. */
const LOVASZ = 99n;

/** `grams[i]` is the Gram determinant of the first i vectors, and `leans[i][j]` is scaled by `grams[j + 1]`. */
function orthogonalize(vectors: bigint[][]): { grams: bigint[]; leans: bigint[][] } {
  const grams = [1n];
  const leans = vectors.map((): bigint[] => []);
  vectors.forEach((vector, i) => {
    for (let j = 0; j <= i; j++) {
      let product = vector.reduce((total, entry, at) => total + entry * vectors[j][at], 0n);
      for (let l = 0; l < j; l++) product = (grams[l + 1] * product - leans[i][l] * leans[j][l]) / grams[l];
      (j < i ? leans[i] : grams).push(product);
    }
  });
  return { grams, leans };
}

function inDoubles(basis: bigint[][], grams: bigint[], scaledLeans: bigint[][]): ReducedBasis {
  const vectors = basis.map((vector) => Float64Array.from(vector, Number));
  const leans = scaledLeans.map((row) => Float64Array.from(row, (lean, j) => ratio(lean, grams[j + 1])));
  const norms = Float64Array.from(basis, (_, i) => ratio(grams[i + 1], grams[i]));
  const duals: Float64Array[] = [];
  vectors.forEach((vector, i) => {
    const upright = (entry: number, at: number): number =>
      leans[i].reduce((rest, lean, j) => rest - lean * norms[j] * duals[j][at], entry);
    duals.push(vector.map((entry, at) => upright(entry, at) / norms[i]));
  });
  return { vectors, leans, norms, duals };
}

/** The vectors must be independent. */
export function reduceBasis(basis: readonly (readonly number[])[]): ReducedBasis {
  const vectors = basis.map((vector) => vector.map(BigInt));
  const { grams, leans } = orthogonalize(vectors);

  function shorten(i: number, j: number): void {
    const times = floorDivide(2n * leans[i][j] + grams[j + 1], 2n * grams[j + 1]);
    subtractMultiple(vectors[i], vectors[j], times);
    subtractMultiple(leans[i], leans[j], times);
    leans[i][j] -= times * grams[j + 1];
  }

  /** Exchanges vectors i - 1 and i, which makes `gram` the determinant of the first i. */
  function exchange(i: number, gram: bigint): void {
    const lean = leans[i][i - 1];
    [vectors[i - 1], vectors[i]] = [vectors[i], vectors[i - 1]];
    [leans[i - 1], leans[i]] = [leans[i].slice(0, -1), [...leans[i - 1], lean]];
    for (const row of leans.slice(i + 1)) {
      const old = row[i];
      row[i] = (grams[i + 1] * row[i - 1] - lean * old) / grams[i];
      row[i - 1] = (gram * old + lean * row[i]) / grams[i + 1];
    }
    grams[i] = gram;
  }

  for (let i = 1; i < vectors.length;) {
    shorten(i, i - 1);
    const gram = (grams[i - 1] * grams[i + 1] + leans[i][i - 1] ** 2n) / grams[i];
    if (100n * gram < LOVASZ * grams[i]) {
      exchange(i, gram);
      i = Math.max(1, i - 1);
    } else {
      for (let j = i - 2; j >= 0; j--) shorten(i, j);
      i++;
    }
  }
  return inDoubles(vectors, grams, leans);
}
