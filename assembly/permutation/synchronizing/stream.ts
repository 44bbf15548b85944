// SIMD twins of src/permutation/synchronizing/stream.ts and scenarios.ts.
import { NO_DIGIT } from "../radix";
import { firstLanes, Layout, readWord, restoreSegment } from "./segments";

const STEP_BYTES = 10;

/** A mask of which of 16 symbols are from `base` to below `end`. */
@inline
function within(symbols: usize, base: i32, end: i32): i32 {
  const shifted = i8x16.sub(v128.load(symbols), i8x16.splat(i8(base)));
  return i8x16.bitmask(i8x16.lt_u(shifted, i8x16.splat(i8(end - base))));
}

/** @param flip - 0xffff for a run of low symbols, and 0 for a run of others. */
@inline
function runEnd(symbols: usize, at: i32, length: i32, lows: i32, flip: i32): i32 {
  let run = 16;
  for (; run == 16 && at < length; at += run) run = ctz((within(symbols + at, 0, lows) ^ flip) | 0x10000);
  return min(at, length);
}

export function cutRuns(
  _: i32,
  digits: usize,
  spans: usize,
  symbols: usize,
  layout: Layout,
  length: i32,
  room: i32,
  work: usize,
): void {
  const lows = layout.lows;
  const n = layout.n;
  for (let end = 0; end < length;) {
    const start = end;
    const middle = runEnd(symbols, start, length, lows, 0xffff);
    end = runEnd(symbols, middle, length, lows, 0);
    const lowsLost = lows - (middle - start);
    const highsLost = n - lows - (end - middle);
    if (u32(lowsLost | highsLost) > 1) continue;
    const low = lowsLost ? restoreSegment(work, symbols + start, 0, lows, layout.lowResidue) : symbols + start;
    const high = highsLost
      ? restoreSegment(work + lows, symbols + middle, lows, n - lows, layout.highResidue)
      : symbols + middle;
    if (!readWord(digits, low, high, layout)) continue;
    store<i32>(spans, start);
    store<i32>(spans, end, 4);
    digits += n;
    spans += 8;
    room--;
  }
  memory.fill(digits, NO_DIGIT, room * n);
  memory.fill(spans, 255, room * 8);
}

@inline
function score(symbols: usize, count: i32, base: i32, end: i32): i32 {
  let hits = 0;
  for (let i = 0; i < count; i += 16) hits += popcnt(within(symbols + i, base, end) & firstLanes(count - i));
  return 2 * hits - count;
}

@inline
function scoreOne(symbol: usize, base: i32, end: i32): i32 {
  return 2 * i32(u32(load<u8>(symbol)) - base < u32(end - base)) - 1;
}

export function scoreScenarios(
  _: i32,
  steps: usize,
  symbols: usize,
  layout: Layout,
  stop: i32,
  length: i32,
  lookAhead: i32,
  room: i32,
): void {
  const lows = layout.lows;
  const n = layout.n;
  for (let start = 0; start < stop; steps += STEP_BYTES, room--) {
    const word = symbols + start;
    const shared = score(word, lows - 1, 0, lows) + score(word + lows, n - lows - 2, lows, n);
    const lastButOne = scoreOne(word + n - 2, lows, n);
    const both = shared + scoreOne(word + lows - 1, lows, n);
    const second = shared + scoreOne(word + lows - 1, 0, lows) + lastButOne;
    const first = both + lastButOne;
    const none = second + scoreOne(word + n - 1, lows, n);
    let best = 0;
    // A branch, so that a clean stream need not wait for one word's scores to begin the next.
    if (none < max(first, max(second, both))) {
      best = first >= max(second, both) ? 1 : second >= both ? 2 : 3;
      if (lookAhead) {
        const next = score(word + n, lows, 0, lows) + score(word + n + lows, n - lows, lows, n);
        if (start + n == length || next == n) best = 0;
      }
      start -= popcnt(best);
    }
    start += n;
    store<i16>(steps, best);
    store<i16>(steps, none, 2);
    store<i16>(steps, first, 4);
    store<i16>(steps, second, 6);
    store<i16>(steps, both, 8);
  }
  memory.fill(steps, 255, room * STEP_BYTES);
}
