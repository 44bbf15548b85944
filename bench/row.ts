import { type Backend, type Matcher, unpackBits } from "shapecode";
import type { Yardstick } from "./native.js";

export interface Job {
  /** How many of the row's unit one run handles. */
  size: number;
  run: () => unknown;
}

export interface Row {
  name: string;
  /** Speeds are in millions of these a second. */
  unit: "coded bits" | "data bits" | "symbols" | "samples" | "words";
  yardstick?: Yardstick;
  /** Builds the job, and checks once that it gives the right answer. */
  setUp: (backend: Backend) => Job | Promise<Job>;
}

/** Bits with no pattern for a branch predictor to learn, the same in every run. */
export function randomBits(count: number): Uint8Array {
  let state = 1;
  const bytes = Uint8Array.from(
    { length: Math.ceil(count / 8) },
    () => (state = Math.imul(state, 747796405) + 12345) >>> 24,
  );
  return unpackBits(bytes).subarray(0, count);
}

export function requireEqual(got: Uint8Array, expected: Uint8Array): void {
  if (Buffer.compare(got, expected) !== 0) throw new Error("the result is wrong, so its speed means nothing");
}

/** How many blocks make a job: the fallback gets fewer, so that its runs are as short. */
export function blocksFor(backend: Backend, blockSize: number): number {
  return 16 * Math.ceil((backend === "wasm" ? 480_000 : 30_000) / blockSize / 16);
}

/** A row for each direction. */
export function matcherRows(name: string, yardstick: Yardstick, build: (backend: Backend) => Matcher): Row[] {
  return (["encode", "decode"] as const).map((way) => ({
    name: `${name} ${way}`,
    unit: "symbols",
    yardstick,
    setUp(backend) {
      const matcher = build(backend);
      const bits = randomBits(blocksFor(backend, matcher.n) * matcher.k);
      const symbols = matcher.encode(bits);
      requireEqual(matcher.decode(symbols).bits, bits);
      return { size: symbols.length, run: () => matcher[way](way === "encode" ? bits : symbols) };
    },
  }));
}
