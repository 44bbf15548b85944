// The two ways to index shells, and the choice of the shells that a matcher needs.
import { ShapecodeError } from "../../core/errors.js";
import { lazy, RecentTables } from "../../core/lazy.js";
import { bitLength } from "../../core/math/bigints.js";
import type { Backend } from "../../wasm/backend.js";
import type { Mapping } from "../matcher.js";
import { trellisDecode, trellisEncode } from "../trellis/kernels.js";
import { buildTrellis, type Trellis, trellisBytes, type TrellisShape, usedPmf } from "../trellis/trellis.js";
import { countShells, type Levels } from "./counts.js";
import { buildHalving, halvingBytes, halvingPmf, type HalvingTable } from "./halving.js";
import { halvingDecode, halvingEncode } from "./halving-kernels.js";

export const algorithmNames = ["sequential", "halving"] as const;

export type ShellAlgorithm = (typeof algorithmNames)[number];

const MAX_TABLE_MIB = 512;

/** The shells that hold 2^k words. */
export interface Shells {
  readonly algorithm: ShellAlgorithm;
  readonly shape: Required<TrellisShape>;
  /** The length of the number of words up to the last shell, any skipped ones included. */
  readonly sizeBits: number;
  readonly tableBytes: number;
}

/**
 * Takes shells from `firstShell` on until they hold 2^k words, which must exist.
 * @param owner - The function that messages name.
 */
export function findShells(
  owner: string,
  { n, weights }: Levels,
  k: number,
  algorithm: ShellAlgorithm,
  firstShell = 0,
): Shells {
  const bytesOf = algorithm === "sequential" ? trellisBytes : halvingBytes;
  const needed = 1n << BigInt(k);
  let [levels, size, words] = [0, 0n, 0n];
  for (const shell of countShells(owner, n, weights)) {
    levels++;
    if (shell === 0n) continue;
    const [shape, sizeBits] = [{ firstShell, k, levels, n, weights }, bitLength((size += shell))];
    const tableBytes = bytesOf(shape, sizeBits);
    if (tableBytes > MAX_TABLE_MIB * 2 ** 20) {
      const fits = words > 1n ? `at n = ${n} it fits up to k = ${bitLength(words) - 1}. ` : "";
      const advice = `Use shorter blocks or smaller weights${algorithm === "halving" ? "" : ', or algorithm "halving"'}`;
      throw new ShapecodeError("TOO_LARGE", `${owner}: the table would pass ${MAX_TABLE_MIB} MiB; ${fits}${advice}`);
    }
    if (levels > firstShell) words += shell;
    if (words >= needed) return { algorithm, shape, sizeBits, tableBytes };
  }
  throw new Error("the shells hold fewer than 2^k words");
}

const trellises = /* @__PURE__ */ new RecentTables<Trellis>(32 * 2 ** 20);
const halvingTables = /* @__PURE__ */ new RecentTables<HalvingTable>(32 * 2 ** 20);

/** Gives the pmf of the first 2^k words, for any k up to that of `shells`: all lengths list the words alike. */
export function pmfByLength({ algorithm, shape, sizeBits }: Shells): (k: number) => number[] {
  if (algorithm === "halving") return (k) => halvingPmf({ ...shape, k });
  const trellis = buildTrellis(shape, sizeBits);
  return (k) => usedPmf(trellis, shape.weights.length, k);
}

/** The tables are built on first use. */
export function shellMapping(
  { algorithm, shape, sizeBits }: Shells,
  backend: Backend,
): Mapping & { pmf: () => number[] } {
  const key = JSON.stringify(shape);
  if (algorithm === "halving") {
    const table = lazy(() => halvingTables.get(key, () => buildHalving(shape, sizeBits)));
    return {
      pmf: () => halvingPmf(shape),
      encode: (blocks, symbols, bits) => halvingEncode[backend](blocks, symbols, bits, table()),
      decode: (blocks, bits, valid, symbols) => halvingDecode[backend](blocks, bits, valid, symbols, table()),
    };
  }
  const trellis = lazy(() => trellises.get(key, () => buildTrellis(shape, sizeBits)));
  return {
    pmf: () => usedPmf(trellis(), shape.weights.length),
    encode: (blocks, symbols, bits) => trellisEncode[backend](blocks, symbols, bits, trellis()),
    decode: (blocks, bits, valid, symbols) => trellisDecode[backend](blocks, bits, valid, symbols, trellis()),
  };
}
