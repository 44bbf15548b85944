// Float32 exp and log for kernels, step for step as in assembly/core/float32.ts.

const f = Math.fround;
const float = /* @__PURE__ */ new Float32Array(1);
const word = /* @__PURE__ */ new Int32Array(float.buffer);

/** Highest power first. */
export function polynomial(coefficients: Float32Array, x: number): number {
  let value = coefficients[0];
  for (let i = 1; i < coefficients.length; i++) value = f(f(value * x) + coefficients[i]);
  return value;
}

/** The Taylor series of 2^x, good to 3e-6 on [-1/2, 1/2]. */
const EXP2 = /* @__PURE__ */ Float32Array.of(0.0013333558, 0.009618129, 0.05550411, 0.2402265, 0.6931472, 1);

/** 2^x for x in [-126, 126]. */
export function exp2(x: number): number {
  const octaves = f(x + 12582912) - 12582912;
  word[0] = (octaves + 127) << 23;
  return f(polynomial(EXP2, f(x - octaves)) * float[0]);
}

/** The series of 2 atanh(s) / s in s^2, good to 1e-7 for |s| < 0.172. */
const ATANH = /* @__PURE__ */ Float32Array.of(0.2857143, 0.4, 0.6666667, 2);
const SQRT_HALF_BITS = 0x3f3504f3;

/** The natural logarithm of a positive normal float. */
export function ln(x: number): number {
  float[0] = x;
  const octaves = (word[0] - SQRT_HALF_BITS) >> 23;
  word[0] -= octaves << 23;
  const s = f(f(float[0] - 1) / f(float[0] + 1));
  return f(f(octaves * f(Math.LN2)) + f(s * polynomial(ATANH, f(s * s))));
}
