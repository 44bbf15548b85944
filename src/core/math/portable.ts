// Math.exp, log and pow differ between engines in their last bits. These use only the four operations, which do
// not, so whatever shapes a stored or seeded result is computed here. They are good to a few units in the last place.

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** 2^exponent for an integer exponent; 0 and Infinity past the normal doubles. */
export function powerOfTwo(exponent: number): number {
  double.setInt32(0, Math.max(0, Math.min(2047, exponent + 1023)) << 20);
  double.setInt32(4, 0);
  return double.getFloat64(0);
}

/** floor(log2 x) for a positive normal double. */
export function exponentOf(x: number): number {
  double.setFloat64(0, x);
  return (double.getUint16(0) >> 4) - 1023;
}

export function exp(x: number): number {
  if (Math.abs(x) > 710) return x > 0 ? Infinity : 0;
  const octaves = Math.round(x * Math.LOG2E);
  const rest = x - octaves * LN2_HIGH - octaves * LN2_LOW;
  let series = 1;
  for (let term = 13; term > 0; term--) series = 1 + (series * rest) / term;
  return series * powerOfTwo(octaves);
}

/** The natural logarithm of a finite x >= 0. */
export function log(x: number): number {
  if (x === 0) return -Infinity;
  if (x < 1e-300) return log(x * powerOfTwo(200)) - 200 * Math.LN2;
  const octaves = exponentOf(x * Math.SQRT1_2) + 1;
  const mantissa = (x * powerOfTwo(2 - octaves)) / 4;
  const s = (mantissa - 1) / (mantissa + 1);
  let series = 0;
  for (let odd = 23; odd > 0; odd -= 2) series = 1 / odd + series * s * s;
  return octaves * LN2_HIGH + (2 * s * series + octaves * LN2_LOW);
}

export function log2(x: number): number {
  return log(x) * Math.LOG2E;
}

/** The power ratio that `db` decibels stand for. */
export function fromDecibels(db: number): number {
  return exp((db * Math.LN10) / 10);
}

export function toDecibels(ratio: number): number {
  return 10 * log(ratio) * Math.LOG10E;
}
