import { unpackBits } from "shapecode";

/** The most that `getRandomValues` fills at once. */
const QUOTA = 65_536;

export function randomBits(count: number): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(count / 8));
  for (let at = 0; at < bytes.length; at += QUOTA) crypto.getRandomValues(bytes.subarray(at, at + QUOTA));
  return unpackBits(bytes).subarray(0, count);
}

export const randomSeed = (): number => Math.floor(Math.random() * 2 ** 32);
