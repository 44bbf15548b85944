// Direct addressing decomposition (Khandani and Kabal, Sec. II-D): each step sorts the pairs of shells by energy, and
// cuts them into the shells of twice as many dimensions.
import * as v from "valibot";
import { indices, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, listOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { buildDescent, MAX_STEP_BITS, type Step } from "./addressing/descent.js";
import { buildTable, type ShellTable, tableAddressing } from "./addressing/table.js";
import { type Chooser, createConstellation, type ShellConstellation } from "./constellation.js";
import { type Energies, joinRuns, productsOf, sortRuns } from "./energies.js";
import { requireBits } from "./options.js";
import { buildPlane, planeEntries, type PlaneOptions, requirePlane } from "./plane.js";
import { type ShapingTradeoff, tradeoffAt } from "./tradeoff.js";

export interface DirectTradeoffOptions {
  /** log2 of the shells in 2, 4, 8, ... dimensions, each up to 12. A block has 2^(length + 1) dimensions. */
  shellBits: readonly number[];
  /** The bits that a block gives up: the last step keeps one in 2^redundancy of its pairs. */
  redundancy: number;
}

export interface DirectAddressedOptions extends DirectTradeoffOptions, Omit<PlaneOptions, "shells">, BackendOption {}

const OWNER = "directAddressedConstellation";
const MAX_STEPS = 10;

const stepEntries = { shellBits: listOf(integer(1, MAX_STEP_BITS / 2), MAX_STEPS), redundancy: integer(0) };
const tradeoffOptions = v.strictObject(stepEntries);

export const directAddressedOptions = v.strictObject({
  points: planeEntries.points,
  shape: planeEntries.shape,
  ...stepEntries,
  backend: backendOption,
});

function requireSteps(owner: string, { shellBits, redundancy }: DirectTradeoffOptions): void {
  // What follows a step cannot be finer than its pairs of shells.
  [...shellBits.slice(1), redundancy].forEach((bits, i) => {
    if (bits <= 2 * shellBits[i]) return;
    const name = i + 1 < shellBits.length ? `shellBits[${i + 1}]` : "redundancy";
    const need = `at most ${2 * shellBits[i]}, twice shellBits[${i}]`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${name} must be ${need}, got ${bits}`);
  });
}

function decompose(shells: Energies, options: DirectTradeoffOptions): Chooser<ShellTable> & { steps: Step[] } {
  const { shellBits, redundancy } = options;
  const steps = shellBits.slice(0, -1).map((width, i): Step => {
    const pairs = indices(1 << (2 * width));
    const words = sortRuns(pairs, productsOf(shells, pairs, 2, width).means, 1);
    const extraBits = 2 * width - shellBits[i + 1];
    shells = joinRuns(productsOf(shells, words, 2, width), 1 << extraBits);
    return { words, fan: 2, width, extraBits };
  });
  return { ...buildTable(shells, 2, 2 * shellBits[steps.length] - redundancy), steps };
}

/**
 * What `directAddressedConstellation` reaches in the continuous approximation. `memoryBytes` counts the encoder's
 * tables, tightly packed and each once (Table III).
 * @throws ShapecodeError if an entry of `shellBits`, or `redundancy`, is more than twice the entry before it.
 * @example directAddressingTradeoff({ shellBits: [4, 4, 5, 8], redundancy: 8 }).memoryBytes; // 2304
 */
export function directAddressingTradeoff(options: DirectTradeoffOptions): ShapingTradeoff & { memoryBytes: number } {
  const given = parseOptions("directAddressingTradeoff", tradeoffOptions, options);
  requireSteps("directAddressingTradeoff", given);
  const { shellBits, redundancy } = given;
  const [pairs, shells] = [1 << shellBits.length, 1 << shellBits[0]];
  const means = Float64Array.from(indices(shells), (shell) => (shell + 0.5) / shells);
  const { mean } = decompose({ means, peaks: new Float32Array(shells) }, given);
  const tableBits = shellBits.map(
    (bits, i) => 2 * bits * 2 ** (2 * bits - (i + 1 < shellBits.length ? 0 : redundancy)),
  );
  return { ...tradeoffAt(2 ** (redundancy / pairs), mean / pairs), memoryBytes: sum(tableBits) / 8 };
}

/**
 * A constellation addressed by small lookups alone, one table for each doubling of the dimensions.
 * @throws ShapecodeError if `points` is not a power of two with at least four in each first shell, or an entry of
 * `shellBits`, or `redundancy`, is more than twice the entry before it.
 * @example directAddressedConstellation({ points: 256, shellBits: [4, 4, 5, 8], redundancy: 8 }).k; // 120
 */
export function directAddressedConstellation(options: DirectAddressedOptions): ShellConstellation {
  const { backend, ...given } = parseOptions(OWNER, directAddressedOptions, options);
  const { points, shellBits, redundancy } = given;
  requireSteps(OWNER, given);
  const pairs = 1 << shellBits.length;
  const k = pairs * requireBits(OWNER, "points", points) - redundancy;
  const planeOptions = { ...given, shells: 1 << shellBits[0] };
  const innerBits = requireBits(OWNER, "points", requirePlane(OWNER, planeOptions));
  return createConstellation({
    spec: makeSpec(OWNER, given),
    n: 2 * pairs,
    k,
    points,
    backend,
    addressing: tableAddressing,
    build() {
      const plane = buildPlane(planeOptions);
      const { steps, ...chooser } = decompose(joinRuns(plane.energies, 1 << innerBits), given);
      return { ...chooser, descent: buildDescent({ plane, innerBits, steps, k, pairs }) };
    },
  });
}
