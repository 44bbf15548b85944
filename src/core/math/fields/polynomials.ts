// Polynomials over GF(2), GF(3) and GF(4): arrays of digits, the constant term first, with no zeros at the top.
// In GF(4), the digits 2 and 3 stand for w and w + 1, where w^2 = w + 1.

export const fieldSizes = [2, 3, 4] as const;

export type FieldSize = (typeof fieldSizes)[number];

export type Polynomial = Uint8Array;

export function addDigits(q: FieldSize, a: number, b: number): number {
  return q === 3 ? (a + b) % 3 : a ^ b;
}

export function negateDigit(q: FieldSize, a: number): number {
  return q === 3 ? (3 - a) % 3 : a;
}

export function multiplyDigits(q: FieldSize, a: number, b: number): number {
  return q === 3 ? (a * b) % 3 : ((b & 1) * a) ^ ((b & 2) * a) ^ (((a & b) >> 1) * 7);
}

export function trimmed(digits: Uint8Array): Polynomial {
  let length = digits.length;
  while (length > 0 && digits[length - 1] === 0) length--;
  return digits.subarray(0, length);
}

/** Adds `factor` x^shift `term` to `total`, which must have room for it. */
export function addMultiple(q: FieldSize, total: Uint8Array, term: Polynomial, factor: number, shift = 0): void {
  if (factor === 0) return;
  for (let i = 0; i < term.length; i++) {
    total[shift + i] = addDigits(q, total[shift + i], multiplyDigits(q, factor, term[i]));
  }
}

export function product(q: FieldSize, a: Polynomial, b: Polynomial): Polynomial {
  const total = new Uint8Array(a.length + b.length);
  for (let i = 0; i < a.length; i++) addMultiple(q, total, b, a[i], i);
  return trimmed(total);
}

/** The multiple whose leading coefficient is 1. */
export function monic(q: FieldSize, a: Polynomial): Polynomial {
  const leading = a[a.length - 1];
  const inverse = q === 4 ? multiplyDigits(q, leading, leading) : leading;
  return a.map((digit) => multiplyDigits(q, inverse, digit));
}

/** Long division by a monic polynomial. */
export function divide(q: FieldSize, a: Polynomial, divisor: Polynomial): [quotient: Polynomial, rest: Polynomial] {
  const degree = divisor.length - 1;
  const [digits, tail] = [a.slice(), divisor.subarray(0, degree)];
  for (let i = a.length - 1; i >= degree; i--) addMultiple(q, digits, tail, negateDigit(q, digits[i]), i - degree);
  return [digits.subarray(degree), trimmed(digits.subarray(0, degree))];
}

/** The monic greatest common divisor, for a monic `a`. */
export function commonDivisor(q: FieldSize, a: Polynomial, b: Polynomial): Polynomial {
  while (b.length > 0) {
    const divisor = monic(q, b);
    b = divide(q, a, divisor)[1];
    a = divisor;
  }
  return a;
}
