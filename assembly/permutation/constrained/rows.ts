// Arrays in work space, and the two passes over a row of costs. Rows are padded to whole pairs of vectors.
// The padding of prices is CLOSED, so that of any other row may hold rubbish.

export const CLOSED: f64 = -Infinity;

@unmanaged
export class Ints {
  @inline
  @operator("[]")
  get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * i);
  }

  @inline
  @operator("[]=")
  set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + 4 * i, value);
  }
}

@unmanaged
export class Doubles {
  @inline
  @operator("[]")
  get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * i);
  }

  @inline
  @operator("[]=")
  set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + 8 * i, value);
  }

  /** Entries i and i + 1. */
  @inline
  pair(i: i32): v128 {
    return v128.load(changetype<usize>(this) + 8 * i);
  }

  @inline
  setPair(i: i32, values: v128): void {
    v128.store(changetype<usize>(this) + 8 * i, values);
  }

  @inline
  from(i: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + 8 * i);
  }

  /** Row i of a matrix. */
  @inline
  row(i: i32): Doubles {
    return this.from(i * stride);
  }
}

export let n = 0;
export let stride = 0;
let unused: usize = 0;

@inline
export function padded(length: i32): i32 {
  return (length + 3) & ~3;
}

/** Starts to hand out `work`, for rows of `length` entries. */
export function beginWork(work: usize, length: i32): void {
  unused = work;
  n = length;
  stride = padded(length);
}

export function takeInts(rows: i32): Ints {
  unused += 4 * rows * stride;
  return changetype<Ints>(unused - 4 * rows * stride);
}

export function takeDoubles(rows: i32): Doubles {
  return changetype<Doubles>(takeInts(2 * rows));
}

@inline
export function fill(row: Doubles, value: f64): void {
  const values = f64x2.splat(value);
  for (let j = 0, end = stride; j < end; j += 4) {
    row.setPair(j, values);
    row.setPair(j + 2, values);
  }
}

export function clearPrices(prices: Doubles): void {
  fill(prices, 0);
  for (let j = n; j < stride; j++) prices[j] = CLOSED;
}

@inline
export function lower(row: Doubles, source: Doubles, offset: f64): void {
  const offsets = f64x2.splat(offset);
  for (let j = 0, end = stride; j < end; j += 4) {
    row.setPair(j, f64x2.pmin(row.pair(j), f64x2.sub(source.pair(j), offsets)));
    row.setPair(j + 2, f64x2.pmin(row.pair(j + 2), f64x2.sub(source.pair(j + 2), offsets)));
  }
}

@inline
export function leastLane(values: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(values, v128.shuffle<f64>(values, values, 1, 0)), 0);
}

/** Finds the least value first and then its place, which is quicker than carrying places along. */
export function cheapest(row: Doubles, prices: Doubles): i32 {
  let low = f64x2.splat(Infinity);
  let high = low;
  for (let j = 0, end = stride; j < end; j += 4) {
    low = f64x2.pmin(low, f64x2.sub(row.pair(j), prices.pair(j)));
    high = f64x2.pmin(high, f64x2.sub(row.pair(j + 2), prices.pair(j + 2)));
  }
  const least = leastLane(f64x2.pmin(low, high));
  if (least == Infinity) return -1;
  const wanted = f64x2.splat(least);
  let j = -4;
  let hits = 0;
  while (!hits) {
    j += 4;
    low = f64x2.eq(f64x2.sub(row.pair(j), prices.pair(j)), wanted);
    high = f64x2.eq(f64x2.sub(row.pair(j + 2), prices.pair(j + 2)), wanted);
    hits = i32x4.bitmask(v128.shuffle<i32>(low, high, 0, 2, 4, 6));
  }
  return j + ctz(hits);
}
