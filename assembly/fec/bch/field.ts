// Twin of src/core/math/fields/table-field.ts, for the one field that `useField` has set.
import { int32At } from "../../core/memory";

@unmanaged
export class Logarithms {
  logs: usize;
  order: i32;
  powers: usize;
}

let logs: usize = 0;
let powers: usize = 0;
export let order = 0;
export let isTernary = false;

export function useField(q: i32, tables: Logarithms): void {
  logs = tables.logs;
  powers = tables.powers;
  order = tables.order;
  isTernary = q == 3;
}

@inline
export function logOf(a: i32): i32 {
  return int32At(logs, a);
}

/** For an exponent below twice the order. */
@inline
export function power(exponent: i32): i32 {
  return int32At(powers, exponent);
}

/** An exponent below twice the order, brought below it. */
@inline
export function wrapped(exponent: i32): i32 {
  return min<u32>(exponent, exponent - order);
}

/** a x^exponent. */
@inline
export function scaled(a: i32, exponent: i32): i32 {
  return select<i32>(power(logOf(a) + exponent), 0, a);
}

@inline
export function multiply(a: i32, b: i32): i32 {
  return select<i32>(scaled(a, logOf(b)), 0, b);
}

/** The exponent of -x^exponent. */
@inline
export function negated(exponent: i32): i32 {
  return isTernary ? wrapped(exponent + (order >> 1)) : exponent;
}

function addTernary(a: i32, b: i32): i32 {
  if (a == 0 || b == 0) return a ^ b;
  const ratio = power(order + logOf(b) - logOf(a));
  return scaled(ratio + select<i32>(-2, 1, u32(ratio) % 3 == 2), logOf(a));
}

@inline
export function add(a: i32, b: i32): i32 {
  return isTernary ? addTernary(a, b) : a ^ b;
}

/** The value at x^exponent of a polynomial of `length` int32s. */
export function valueAt(polynomial: usize, length: i32, exponent: i32): i32 {
  let value = 0;
  for (let i = 0, turn = 0; i < length; i++, turn = wrapped(turn + exponent)) {
    value = add(value, scaled(int32At(polynomial, i), turn));
  }
  return value;
}

/** The coefficient of x^at in a times b, where a has `length` of them and b enough. */
export function productTerm(a: usize, length: i32, b: usize, at: i32): i32 {
  let total = 0;
  for (let i = min(at, length - 1); i >= 0; i--) total = add(total, multiply(int32At(a, i), int32At(b, at - i)));
  return total;
}

/** Adds x^exponent times a polynomial to `total`, from the top down, so that `total` may be that one, shifted up. */
export function addScaled(total: usize, polynomial: usize, length: i32, exponent: i32): void {
  for (let i = length - 1; i >= 0; i--) {
    store<i32>(total + 4 * i, add(int32At(total, i), scaled(int32At(polynomial, i), exponent)));
  }
}
