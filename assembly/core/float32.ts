// Four lanes of src/core/math/float32.ts.

/**
 * Constant `index` of a table made by `memory.data`, in all four lanes.
 * V8 rebuilds a vector literal from scalars at every use; this is a single load.
 */
@inline
export function constant(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

/** One step of Horner's rule. */
@inline
export function step(value: v128, x: v128, table: usize, index: usize): v128 {
  return f32x4.add(f32x4.mul(value, x), constant(table, index));
}

/** The cubic whose coefficients are the first four of `table`, highest power first. */
@inline
export function cubic(table: usize, x: v128): v128 {
  return step(step(step(constant(table, 0), x, table, 1), x, table, 2), x, table, 3);
}

/** Limits x to [low, high]. NaN stays NaN. */
@inline
export function clamp(x: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, low), high);
}

const EXP2 = memory.data<f32>([0.0013333558, 0.009618129, 0.05550411, 0.2402265, 0.6931472, 1]);
/** Adding 1.5 * 2^23 rounds to an integer and leaves it in the low bits. */
const ROUNDER = memory.data<f32>([12582912]);

@inline
export function exp2(x: v128): v128 {
  const rounded = f32x4.add(x, constant(ROUNDER, 0));
  const rest = f32x4.sub(x, f32x4.sub(rounded, constant(ROUNDER, 0)));
  const power = i32x4.add(i32x4.shl(rounded, 23), constant(EXP2, 5));
  return f32x4.mul(step(step(cubic(EXP2, rest), rest, EXP2, 4), rest, EXP2, 5), power);
}

const ATANH = memory.data<f32>([0.2857143, 0.4, 0.6666667, 2]);
const SQRT_HALF_BITS = memory.data<i32>([0x3f3504f3]);
const LN2 = memory.data<f32>([0.6931472]);
export const ONE = memory.data<f32>([1]);

@inline
export function ln(x: v128): v128 {
  const octaves = i32x4.shr_s(i32x4.sub(x, constant(SQRT_HALF_BITS, 0)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(octaves, 23));
  const s = f32x4.div(f32x4.sub(mantissa, constant(ONE, 0)), f32x4.add(mantissa, constant(ONE, 0)));
  const whole = f32x4.mul(f32x4.convert_i32x4_s(octaves), constant(LN2, 0));
  return f32x4.add(whole, f32x4.mul(s, cubic(ATANH, f32x4.mul(s, s))));
}

/** All ones in the lanes that are neither infinite nor NaN. */
@inline
export function finiteLanes(x: v128): v128 {
  const zeroOrNaN = f32x4.sub(x, x);
  return f32x4.eq(zeroOrNaN, zeroOrNaN);
}
