// Counts words by their total weight, with no table, so that sizes are known before anything is allocated.

/**
 * For each total 0, 1, ..., n max(weights): how many words of n symbols have it. These are the coefficients of
 * (sum of x^weight)^n, by J. C. P. Miller's recurrence for a power.
 * @param weights - Non-negative integers, in any order, repeats allowed.
 */
export function* shellSizes(n: number, weights: readonly number[]): Generator<bigint> {
  const least = Math.min(...weights);
  const steps = weights.map((weight) => weight - least).filter((step) => step > 0);
  const lightest = BigInt(weights.length - steps.length);
  for (let total = 0; total < n * least; total++) yield 0n;

  const shells = [lightest ** BigInt(n)];
  yield shells[0];
  for (let level = 1; level <= n * Math.max(0, ...steps); level++) {
    let total = 0n;
    for (const step of steps) if (step <= level) total += BigInt((n + 1) * step - level) * shells[level - step];
    shells.push(total / (BigInt(level) * lightest));
    yield shells[level];
  }
}

/** As `shellSizes`, for the words of at most each total. */
export function* sphereSizes(n: number, weights: readonly number[]): Generator<bigint> {
  let size = 0n;
  for (const shell of shellSizes(n, weights)) yield (size += shell);
}
