/** The Walsh-Hadamard transform in place, of a power of 2 values: two stages at a time, then any one left. */
export function hadamardTransform(values: Float64Array): void {
  let step = 1;
  for (; 4 * step <= values.length; step *= 4) {
    for (let group = 0; group < values.length; group += 4 * step) {
      for (let i = group; i < group + step; i++) {
        const a = values[i];
        const b = values[i + step];
        const c = values[i + 2 * step];
        const d = values[i + 3 * step];
        values[i] = a + b + (c + d);
        values[i + step] = a - b + (c - d);
        values[i + 2 * step] = a + b - (c + d);
        values[i + 3 * step] = a - b - (c - d);
      }
    }
  }
  for (let i = 0; i + step < values.length; i++) {
    const other = values[i + step];
    values[i + step] = values[i] - other;
    values[i] += other;
  }
}
