// The dense linear algebra of the capacity search, on flat matrices stored row by row.

/** The product of `length` values of `a` from `aAt` with as many of `b` from `bAt`. */
export function dot(a: Float64Array, aAt: number, b: Float64Array, bAt: number, length: number): number {
  // Four sums, as one would wait for each addition.
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let j = 0;
  for (; j + 3 < length; j += 4) {
    s0 += a[aAt + j] * b[bAt + j];
    s1 += a[aAt + j + 1] * b[bAt + j + 1];
    s2 += a[aAt + j + 2] * b[bAt + j + 2];
    s3 += a[aAt + j + 3] * b[bAt + j + 3];
  }
  for (; j < length; j++) s0 += a[aAt + j] * b[bAt + j];
  return s0 + s1 + (s2 + s3);
}

/** The sum of the rows of `matrix`, each times its weight. */
export function combineRows(matrix: Float64Array, weights: Float64Array): Float64Array {
  const width = matrix.length / weights.length;
  const total = new Float64Array(width);
  let i = 0;
  for (; i + 3 < weights.length; i += 4) {
    const w0 = weights[i];
    const w1 = weights[i + 1];
    const w2 = weights[i + 2];
    const w3 = weights[i + 3];
    for (let j = 0, at = i * width; j < width; j++, at++) {
      total[j] += w0 * matrix[at] + w1 * matrix[at + width] + w2 * matrix[at + 2 * width] + w3 * matrix[at + 3 * width];
    }
  }
  for (; i < weights.length; i++) {
    for (let j = 0; j < width; j++) total[j] += weights[i] * matrix[i * width + j];
  }
  return total;
}

/** The lower triangle of A diag(weights) A^T. */
export function weightedGram(matrix: Float64Array, weights: Float64Array): Float64Array {
  const width = weights.length;
  const size = matrix.length / width;
  const gram = new Float64Array(size * size);
  const upper = new Float64Array(width);
  const lower = new Float64Array(width);
  // In tiles of two by two, which halves the loads. An odd last row stands in for its missing neighbour.
  for (let i = 0; i < size; i += 2) {
    const i1 = Math.min(i + 1, size - 1);
    for (let j = 0; j < width; j++) {
      upper[j] = matrix[i * width + j] * weights[j];
      lower[j] = matrix[i1 * width + j] * weights[j];
    }
    // The rows of a channel with little noise are mostly zeros.
    let from = 0;
    let to = width;
    while (from < to && upper[from] === 0 && lower[from] === 0) from++;
    while (from < to && upper[to - 1] === 0 && lower[to - 1] === 0) to--;
    for (let k = 0; k <= i; k += 2) {
      const k1 = Math.min(k + 1, size - 1);
      const leftAt = k * width;
      const rightAt = k1 * width;
      let s00 = 0;
      let s01 = 0;
      let s10 = 0;
      let s11 = 0;
      for (let j = from; j < to; j++) {
        const left = matrix[leftAt + j];
        const right = matrix[rightAt + j];
        s00 += upper[j] * left;
        s01 += upper[j] * right;
        s10 += lower[j] * left;
        s11 += lower[j] * right;
      }
      gram[i * size + k] = s00;
      gram[i * size + k1] = s01;
      gram[i1 * size + k] = s10;
      gram[i1 * size + k1] = s11;
    }
  }
  return gram;
}

/** No pivot is less than this share of its diagonal entry, so a matrix that is singular to rounding still works. */
const LEAST_PIVOT = 1e-14;

/** Factors a positive definite matrix in place, from its lower triangle (Cholesky), and gives its solver. */
export function choleskySolver(matrix: Float64Array, size: number): (right: Float64Array) => Float64Array {
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let k = 0; k < i; k++) {
      matrix[row + k] = (matrix[row + k] - dot(matrix, row, matrix, k * size, k)) / matrix[k * size + k];
    }
    const diagonal = matrix[row + i];
    matrix[row + i] = Math.sqrt(Math.max(diagonal - dot(matrix, row, matrix, row, i), LEAST_PIVOT * diagonal));
  }
  return (right) => {
    const x = right.slice();
    for (let i = 0; i < size; i++) x[i] = (x[i] - dot(matrix, i * size, x, 0, i)) / matrix[i * size + i];
    for (let i = size - 1; i >= 0; i--) {
      x[i] /= matrix[i * size + i];
      for (let k = 0; k < i; k++) x[k] -= x[i] * matrix[i * size + k];
    }
    return x;
  };
}
