// SIMD twin of src/lattice/lattices/cubic.ts, with one block in each of two lanes.

@unmanaged
class CubicLattice {
  cosets: i32;
  evenSum: i32;
  n: i32;
}

/** Adding 1.5 * 2^52 rounds to an integer and leaves it in the low bits. */
export const ROUNDER = memory.data<f64>([6755399441055744, 6755399441055744]);

@inline
function pairAt(at: usize, second: usize): v128 {
  return v128.load64_lane(at + second, v128.load64_zero(at), 1);
}

/** Moves coordinate `at`, a byte offset, one step past its sample. */
@inline
export function mend(points: usize, samples: usize, at: usize, step: i32): void {
  const point = load<f64>(points + at);
  store<f64>(points + at, point + f64(select(-step, step, load<f64>(samples + at) < point)));
}

export function closestCubic(blocks: i32, points: usize, samples: usize, lattice: CubicLattice): void {
  const bytes = usize(8 * lattice.n);
  const cosets = lattice.cosets;
  const compared = lattice.evenSum || cosets > 1 ? cosets : 0;
  const mustMend = i64x2.splat(-i64(lattice.evenSum));
  const grow = f64x2.splat(cosets);
  const shrink = f64x2.splat(1 / f64(cosets));
  const rounder = v128.load(ROUNDER);
  const one = f64x2.splat(1);
  for (let left = blocks; left > 0; left -= 2, points += 2 * bytes, samples += 2 * bytes) {
    // A last block on its own fills both lanes.
    const second: usize = left > 1 ? bytes : 0;
    let least = f64x2.splat(Infinity);
    let offset = f64x2.splat(0);
    let mended = i32x4.splat(-1);
    for (let coset = 0; coset < compared; coset++) {
      const shift = f64x2.splat(coset);
      let distance = f64x2.splat(0);
      let parity = distance;
      let worst = distance;
      let worstAt = distance;
      for (let i: usize = 0; i < bytes; i += 8) {
        const x = f64x2.mul(f64x2.sub(pairAt(samples + i, second), shift), shrink);
        const rounded = f64x2.add(x, rounder);
        const error = f64x2.abs(f64x2.sub(x, f64x2.sub(rounded, rounder)));
        distance = f64x2.add(distance, f64x2.mul(error, error));
        parity = v128.xor(parity, rounded);
        worstAt = i32x4.max_s(worstAt, v128.and(i32x4.splat(i32(i)), f64x2.gt(error, worst)));
        worst = f64x2.pmax(worst, error);
      }
      const odd = v128.and(mustMend, i64x2.neg(i64x2.shr_u(i64x2.shl(parity, 63), 63)));
      distance = f64x2.add(distance, v128.and(odd, f64x2.sub(one, f64x2.add(worst, worst))));
      const better = f64x2.lt(distance, least);
      least = f64x2.pmin(least, distance);
      offset = v128.bitselect(shift, offset, better);
      mended = v128.bitselect(v128.or(worstAt, v128.not(odd)), mended, better);
    }
    for (let i: usize = 0; i < bytes; i += 8) {
      const x = f64x2.mul(f64x2.sub(pairAt(samples + i, second), offset), shrink);
      const point = f64x2.add(f64x2.mul(f64x2.sub(f64x2.add(x, rounder), rounder), grow), offset);
      v128.store64_lane(points + i, point, 0);
      v128.store64_lane(points + i + second, point, 1);
    }
    if (!lattice.evenSum) continue;
    // A step of 0 in place of a branch, which would be a coin toss.
    const first = i32x4.extract_lane(mended, 0);
    const other = i32x4.extract_lane(mended, 2);
    mend(points, samples, max(first, 0), cosets & ~(first >> 31));
    if (second) mend(points + second, samples + second, max(other, 0), cosets & ~(other >> 31));
  }
}
