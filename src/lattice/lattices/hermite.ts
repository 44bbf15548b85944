// The Hermite normal form, in exact integers. Vectors are rows, so the form is upper triangular.

export function floorDivide(a: bigint, positive: bigint): bigint {
  return a / positive - (a % positive < 0n ? 1n : 0n);
}

/** Takes `times` the vector `other` from `vector`. */
export function subtractMultiple(vector: bigint[], other: readonly bigint[], times: bigint): void {
  if (times !== 0n) other.forEach((entry, i) => (vector[i] -= times * entry));
}

/** The positive greatest common divisor, and x and y such that it is a x + b y. */
export function bezout(a: bigint, b: bigint): [divisor: bigint, x: bigint, y: bigint] {
  let [x, y, nextX, nextY] = [1n, 0n, 0n, 1n];
  while (b !== 0n) {
    const times = a / b;
    [a, x, y, b, nextX, nextY] = [b, nextX, nextY, a - times * b, x - times * nextX, y - times * nextY];
  }
  return a < 0n ? [-a, -x, -y] : [a, x, y];
}

/** Merges a vector into rows that are filed by the coordinate at which they start. */
function insert(rows: (bigint[] | undefined)[], vector: bigint[]): void {
  for (let i = 0; i < rows.length; i++) {
    if (vector[i] === 0n) continue;
    const row = rows[i] ?? vector.map(() => 0n);
    const [divisor, x, y] = bezout(row[i], vector[i]);
    const [ofRow, ofVector] = [vector[i] / divisor, row[i] / divisor];
    rows[i] = row.map((entry, j) => x * entry + y * vector[j]);
    vector = row.map((entry, j) => ofVector * vector[j] - ofRow * entry);
  }
}

/** The form of the lattice that `vectors` generate; it has fewer rows than columns if they do not span the space. */
export function hermiteForm(vectors: readonly (readonly number[])[]): bigint[][] {
  const rows = vectors[0].map((): bigint[] | undefined => undefined);
  for (const vector of vectors) {
    insert(rows, vector.map(BigInt));
    // Reducing after every vector keeps the entries from growing exponentially (Kannan and Bachem).
    rows.forEach((row, i) => {
      if (!row) return;
      for (const above of rows.slice(0, i)) if (above) subtractMultiple(above, row, floorDivide(above[i], row[i]));
    });
  }
  return rows.filter((row) => row !== undefined);
}

/** Whether a point is a whole combination of the rows of a triangular basis. */
export function isCombination(triangular: readonly (readonly bigint[])[], point: bigint[]): boolean {
  return triangular.every((row, i) => {
    subtractMultiple(point, row, point[i] / row[i]);
    return point[i] === 0n;
  });
}
