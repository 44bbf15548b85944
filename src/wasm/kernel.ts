import { type Backend, heapOf } from "./backend.js";
import type { Binary } from "./binary.js";
import type { Role } from "./heap.js";

type Loop<Args extends unknown[]> = (blocks: number, ...args: Args) => void;

/** A hot loop on both backends, with one signature: `kernel[backend](blocks, ...args)`. */
export type Kernel<Args extends unknown[]> = Readonly<Record<Backend, Loop<Args>>> & {
  readonly binary: Binary;
  readonly name: string;
  readonly roles: readonly Role[];
};

/**
 * Pairs the TypeScript loop `js`, which defines the result, with the export `name` of `binary`.
 * Blocks must be independent but for "state" arguments, since the heap passes them a window at a time.
 */
/* @__NO_SIDE_EFFECTS__ */
export function kernel<Args extends unknown[]>(
  binary: Binary,
  name: string,
  roles: NoInfer<{ readonly [I in keyof Args]: Role }>,
  js: Loop<Args>,
): Kernel<Args> {
  const wasm: Loop<Args> = (blocks, ...args) => {
    heapOf(binary).run(name, roles, blocks, args);
  };
  return { binary, name, roles, js, wasm };
}
