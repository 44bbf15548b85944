// SIMD twin of src/lattice/lattices/leech.ts, with one half of the lattice in each of two lanes.
import { mend, ROUNDER } from "./cubic";

@unmanaged
class Sextet {
  families: usize;
  positions: usize;
}

/** Aligned, so that XOR on an address changes the state. */
const TETRADS = memory.data(192 * 16, 64);
const PAIRS = memory.data(12 * 16, 64);
const FIRST_FOUR = memory.data(4 * 16, 64);
const COORDINATES = memory.data(16 * 16, 16);
const COUPLES = memory.data(16 * 16, 16);
const MINIMA = memory.data(48 * 16, 16);
const BOUNDS = memory.data(128 * 16, 16);
/** Of the two halves: at position 0, and at the others. */
const OFFSETS = memory.data<f64>([0, -3, 0, 1]);

@inline
function sumAt(a: usize, b: usize): v128 {
  return f64x2.add(v128.load(a), v128.load(b));
}

@inline
function lesserLane(costs: v128): v128 {
  return f64x2.pmin(costs, i64x2.shuffle(costs, costs, 1, 0));
}

/** Also gives the lesser of the two costs. */
@inline
function joinParities(to: usize, a: usize, b: usize): v128 {
  const evenA = v128.load(a);
  const oddA = v128.load(a, 16);
  const evenB = v128.load(b);
  const oddB = v128.load(b, 16);
  const even = f64x2.pmin(f64x2.add(evenA, evenB), f64x2.add(oddA, oddB));
  const odd = f64x2.pmin(f64x2.add(evenA, oddB), f64x2.add(oddA, evenB));
  v128.store(to, even);
  v128.store(to, odd, 16);
  return f64x2.pmin(even, odd);
}

function priceTetrads(samples: usize, positions: usize): void {
  const rounder = v128.load(ROUNDER);
  const eighth = f64x2.splat(0.125);
  const half = f64x2.splat(0.5);
  for (let tetrad: usize = 0; tetrad < 6; tetrad++) {
    for (let i: usize = 0; i < 8; i++) {
      const position = usize(load<u8>(positions + 4 * tetrad + (i >> 1)));
      const offset = f64x2.add(v128.load(OFFSETS + 16 * usize(position > 0)), f64x2.splat(f64(i32(2 * (i & 1)))));
      const x = f64x2.mul(f64x2.sub(v128.load64_splat(samples + 8 * position), offset), eighth);
      const error = f64x2.abs(f64x2.sub(x, f64x2.sub(f64x2.add(x, rounder), rounder)));
      const other = f64x2.sub(half, error);
      v128.store(COORDINATES + 32 * i, f64x2.mul(error, error));
      v128.store(COORDINATES + 32 * i, f64x2.mul(other, other), 16);
    }
    for (let i: usize = 0; i < 8; i++) {
      const couple = COORDINATES + 32 * (i & 4);
      joinParities(COUPLES + 32 * i, couple + 32 * (i & 1), couple + 64 + 16 * (i & 2));
    }
    for (let pattern: usize = 0; pattern < 8; pattern++) {
      const to = TETRADS + 512 * tetrad + 64 * pattern;
      const low = 32 * (pattern & 3);
      const high = 8 * (pattern & 4);
      const plain = joinParities(to, COUPLES + low, COUPLES + 128 + high);
      const complemented = joinParities(to + 32, COUPLES + 96 - low, COUPLES + 224 - high);
      v128.store(MINIMA + 128 * tetrad + 16 * pattern, f64x2.pmin(plain, complemented));
    }
  }
}

@inline
function leastSum(a: usize, b: usize): v128 {
  const uncomplemented = f64x2.pmin(sumAt(a, b), sumAt(a ^ 16, b ^ 16));
  return f64x2.pmin(uncomplemented, f64x2.pmin(sumAt(a ^ 32, b ^ 32), sumAt(a ^ 48, b ^ 48)));
}

@inline
function joinStates(to: usize, a: usize, b: usize): void {
  const first = leastSum(a, b);
  const second = leastSum(a, b ^ 16);
  const third = leastSum(a, b ^ 32);
  v128.store(to, leastSum(a, b ^ 48), 48);
  v128.store(to, first);
  v128.store(to, second, 16);
  v128.store(to, third, 32);
}

/** As a byte offset. */
function bestState(a: usize, b: usize, half: i32): usize {
  const least = leastSum(a, b);
  let equal = 1 << 3;
  for (let state = 0; state < 3; state++) {
    const halves = i64x2.bitmask(f64x2.eq(sumAt(a ^ (16 * state), b ^ (16 * state)), least));
    equal |= ((halves >> half) & 1) << state;
  }
  return 16 * ctz(equal);
}

@inline
function costsOf(entry: usize): usize {
  return TETRADS + 16 * usize(load<u8>(entry));
}

function priceFamily(family: usize): v128 {
  for (let pair: usize = 0; pair < 3; pair++) {
    joinStates(PAIRS + 64 * pair, costsOf(family + 2 * pair), costsOf(family + 2 * pair + 1));
  }
  joinStates(FIRST_FOUR, PAIRS, PAIRS + 64);
  return leastSum(FIRST_FOUR, PAIRS + 128);
}

@inline
function pairBound(pair: usize): v128 {
  return sumAt(MINIMA + 4 * usize(load<u8>(pair) & 252), MINIMA + 4 * usize(load<u8>(pair, 1) & 252));
}

function bestCase(families: usize): i32 {
  let least = f64x2.splat(Infinity);
  let likeliest = i32x4.splat(0);
  for (let i = 0; i < 128; i++) {
    const family = families + 6 * i;
    const bound = f64x2.add(f64x2.add(pairBound(family), pairBound(family + 2)), pairBound(family + 4));
    v128.store(BOUNDS + 16 * i, bound);
    likeliest = i32x4.max_s(likeliest, v128.and(i32x4.splat(i), f64x2.lt(bound, least)));
    least = f64x2.pmin(least, bound);
  }
  const isOdd = f64x2.extract_lane(least, 1) < f64x2.extract_lane(least, 0);
  const start = select(i32x4.extract_lane(likeliest, 2), i32x4.extract_lane(likeliest, 0), isOdd);
  least = lesserLane(priceFamily(families + 6 * start));
  let best = 0;
  for (let i = 0; i < 128; i++) {
    if (!v128.any_true(f64x2.le(v128.load(BOUNDS + 16 * i), least))) continue;
    const costs = priceFamily(families + 6 * i);
    least = f64x2.pmin(least, lesserLane(costs));
    const halves = i64x2.bitmask(f64x2.eq(costs, least));
    best = select(2 * i + (halves >> 1), best, halves);
  }
  return best;
}

@inline
function patternOf(costs: usize): i32 {
  const entry = i32(costs - TETRADS) >> 4;
  return ((entry >> 2) & 7) ^ (15 * ((entry >> 1) & 1));
}

function bestWord(family: usize, half: i32): i32 {
  priceFamily(family);
  const third = bestState(FIRST_FOUR, PAIRS + 128, half);
  const first = bestState(PAIRS, PAIRS + 64 + third, half);
  let word = 0;
  for (let pair = 0; pair < 3; pair++) {
    const a = costsOf(family + 2 * pair);
    const b = costsOf(family + 2 * pair + 1) ^ (pair == 0 ? first : pair == 1 ? first ^ third : third);
    const state = bestState(a, b, half);
    word |= (patternOf(a ^ state) | (patternOf(b ^ state) << 4)) << (8 * pair);
  }
  return word;
}

export function closestLeech(blocks: i32, points: usize, samples: usize, sextet: Sextet): void {
  const rounder = load<f64>(ROUNDER);
  for (let block = 0; block < blocks; block++, points += 192, samples += 192) {
    priceTetrads(samples, sextet.positions);
    const best = bestCase(sextet.families);
    const half = best & 1;
    const word = bestWord(sextet.families + 6 * (best >> 1), half);
    let parity: i64 = 0;
    // Errors are not negative, so their bits have their order, and integers need no branch.
    let worst: i64 = -1;
    let worstAt = 0;
    for (let i = 0; i < 24; i++) {
      const at = 8 * i32(load<u8>(sextet.positions + i));
      const sample = load<f64>(samples + at);
      const offset = f64(select(half, -3 * half, at) + 2 * ((word >> i) & 1));
      const rounded = (sample - offset) * 0.25 + rounder;
      const point = 4 * (rounded - rounder) + offset;
      store<f64>(points + at, point);
      parity ^= reinterpret<i64>(rounded);
      const error = reinterpret<i64>(abs(sample - point));
      worstAt = select(at, worstAt, error > worst);
      worst = max(worst, error);
    }
    mend(points, samples, worstAt, 4 * i32(parity & 1));
  }
}
