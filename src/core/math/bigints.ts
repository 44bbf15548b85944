// Exact counting, and the bridges between bigint and the rest.

export function bitLength(value: bigint): number {
  if (value === 0n) return 0;
  const hex = value.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** The integer whose binary digits are `bits`, most significant first. */
export function bigintFromBits(bits: Uint8Array): bigint {
  return BigInt(`0b0${bits.join("")}`);
}

/** Fills `bits` with the binary digits of `value`, which must fit. */
export function bigintToBits(value: bigint, bits: Uint8Array): void {
  const digits = value.toString(2).padStart(bits.length, "0");
  for (let i = 0; i < bits.length; i++) bits[i] = digits.charCodeAt(i) & 1;
}

/** a / b as a double, for a ratio of ordinary size between integers of any size. */
export function ratio(a: bigint, b: bigint): number {
  return Number((a << 512n) / b) / Number(1n << 512n);
}

/** from (from + 1) ... to, in halves, so that the large products are few and balanced. */
function rangeProduct(from: number, to: number): bigint {
  if (from >= to) return from === to ? BigInt(from) : 1n;
  const middle = Math.floor((from + to) / 2);
  return rangeProduct(from, middle) * rangeProduct(middle + 1, to);
}

/** The number of words in which each symbol a occurs `composition[a]` times. */
export function multinomial(composition: readonly number[]): bigint {
  let size = 1n;
  let length = 0;
  for (const count of composition) {
    size *= rangeProduct(length + 1, length + count) / rangeProduct(1, count);
    length += count;
  }
  return size;
}
