import { ASSIGNMENT_ROWS, prepareAssignment, solveAssignment } from "./assignment";
import { MATCHING_ROWS, prepareMatching, solveMatching } from "./matching";
import { beginWork, Doubles, fill, leastLane, padded, takeDoubles } from "./rows";

@unmanaged
class Targets {
  fixedPoints: i32;
  n: i32;
  parts: i32;
  values: Doubles;
}

@inline
function squaredError(a: v128, b: v128): v128 {
  const error = f64x2.sub(a, b);
  return f64x2.mul(error, error);
}

export function assignPointsWork(targets: Targets): i32 {
  return 8 * padded(targets.n) * (targets.n + ASSIGNMENT_ROWS);
}

export function assignPoints(blocks: i32, words: usize, samples: Doubles, targets: Targets, work: usize): void {
  const n = targets.n;
  beginWork(work, n);
  const costs = takeDoubles(n);
  prepareAssignment();
  for (let block = 0; block < blocks; block++, words += 2 * n, samples = samples.from(n * targets.parts)) {
    for (let i = 0; i < n; i++) {
      const row = costs.row(i);
      fill(row, 0);
      for (let part = 0; part < targets.parts; part++) {
        const sample = f64x2.splat(samples[part * n + i]);
        const values = targets.values.from(part * n);
        for (let j = 0; j < n; j += 4) {
          row.setPair(j, f64x2.add(row.pair(j), squaredError(sample, values.pair(j))));
          row.setPair(j + 2, f64x2.add(row.pair(j + 2), squaredError(sample, values.pair(j + 2))));
        }
      }
    }
    solveAssignment(words, costs);
  }
}

export function matchPairsWork(targets: Targets): i32 {
  return 8 * padded(targets.n) * (2 * targets.n + MATCHING_ROWS);
}

export function matchPairs(
  blocks: i32,
  words: usize,
  samples: Doubles,
  targets: Targets,
  relaxed: i32,
  work: usize,
): void {
  const n = targets.n;
  const values = targets.values;
  beginWork(work, n);
  const costs = takeDoubles(n);
  if (relaxed) prepareAssignment();
  else prepareMatching();
  for (let block = 0; block < blocks; block++, words += 2 * n, samples = samples.from(n)) {
    for (let i = 0; i < n; i++) {
      const row = costs.row(i);
      const sample = f64x2.splat(samples[i]);
      const value = f64x2.splat(values[i]);
      for (let j = 0; j < n; j += 2) {
        row.setPair(j, f64x2.add(squaredError(sample, values.pair(j)), squaredError(samples.pair(j), value)));
      }
      if (!targets.fixedPoints) row[i] = Infinity;
    }
    if (relaxed) solveAssignment(words, costs);
    else solveMatching(words, costs);
  }
}

export function bestRotationWork(targets: Targets): i32 {
  return 8 * (targets.n + 8);
}

/** Eight shifts at once, each summed in the twin's order. */
export function bestRotation(
  blocks: i32,
  words: usize,
  samples: Doubles,
  targets: Targets,
  correlations: Doubles,
): void {
  const n = targets.n;
  for (let block = 0; block < blocks; block++, words += 2 * n, samples = samples.from(n)) {
    for (let shift = 0; shift < n; shift += 8) {
      let a = f64x2.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let i = 0; i < n; i++) {
        const sample = f64x2.splat(samples[i]);
        const values = changetype<usize>(targets.values.from(shift + i));
        a = f64x2.add(a, f64x2.mul(sample, v128.load(values)));
        b = f64x2.add(b, f64x2.mul(sample, v128.load(values, 16)));
        c = f64x2.add(c, f64x2.mul(sample, v128.load(values, 32)));
        d = f64x2.add(d, f64x2.mul(sample, v128.load(values, 48)));
      }
      correlations.setPair(shift, a);
      correlations.setPair(shift + 2, b);
      correlations.setPair(shift + 4, c);
      correlations.setPair(shift + 6, d);
    }
    let best = 0;
    for (let shift = 1; shift < n; shift++) if (correlations[shift] > correlations[best]) best = shift;
    for (let i = 0; i < n; i++) store<u16>(words + 2 * i, best + i < n ? best + i : best + i - n);
  }
}

@inline
function swapLoss(samples: Doubles, values: Doubles, i: i32, j: i32): f64 {
  return (samples[i] - samples[j]) * (values[i] - values[j]);
}

/** Finds the best row by its least loss alone, and only then looks for the column. */
export function bestSwap(blocks: i32, words: usize, samples: Doubles, targets: Targets): void {
  const n = targets.n;
  const values = targets.values;
  for (let block = 0; block < blocks; block++, words += 2 * n, samples = samples.from(n)) {
    let least: f64 = Infinity;
    let high = 0;
    for (let i = 1; i < n; i++) {
      const sample = f64x2.splat(samples[i]);
      const value = f64x2.splat(values[i]);
      let losses = f64x2.splat(swapLoss(samples, values, i, 0));
      for (let j = i & 1; j < i; j += 2) {
        losses = f64x2.pmin(losses, f64x2.mul(f64x2.sub(sample, samples.pair(j)), f64x2.sub(value, values.pair(j))));
      }
      const loss = leastLane(losses);
      if (loss >= least) continue;
      least = loss;
      high = i;
    }
    let low = 0;
    while (swapLoss(samples, values, high, low) != least) low++;
    for (let i = 0; i < n; i++) store<u16>(words + 2 * i, i);
    store<u16>(words + 2 * high, low);
    store<u16>(words + 2 * low, high);
  }
}
