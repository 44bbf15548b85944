import * as v from "valibot";
import { makeSpec } from "../../core/kinds.js";
import { integer, oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { planClusters } from "./addressing/clusters.js";
import { type Addressing, buildDescent } from "./addressing/descent.js";
import { clusterAddressing } from "./addressing/selectors.js";
import { buildTable, requireTable, tableAddressing } from "./addressing/table.js";
import { type Chooser, createConstellation, type ShellConstellation, type Tables } from "./constellation.js";
import { type Energies, joinRuns } from "./energies.js";
import { requireAddress, requireCountable } from "./layers.js";
import { dimensionsOption, requireBits } from "./options.js";
import { buildPlane, planeEntries, type PlaneOptions, requirePlane } from "./plane.js";

export interface ShellAddressedOptions extends PlaneOptions, BackendOption {
  /** Real values in a block: twice its pairs. */
  dimensions: number;
  /** The leading bits of a block, which choose its shells. The others choose a point in each shell. */
  addressBits: number;
  /**
   * `"table"` looks the shells up, for up to 24 address bits. `"prefix"` and `"ranges"` halve the block again and
   * again, so `dimensions` must be a power of two; these two give the same points. Default: `"table"`.
   */
  addressing?: "table" | "prefix" | "ranges";
}

const OWNER = "shellAddressedConstellation";

export const shellAddressedOptions = v.strictObject({
  dimensions: dimensionsOption(),
  ...planeEntries,
  addressBits: integer(1),
  addressing: v.optional(oneOf(["table", "prefix", "ranges"]), "table"),
  backend: backendOption,
});

/** Weights by which words go by the sum of their indices, and then by energy (eq. 4). */
function layerWeights({ means }: Energies, n: number): Float64Array {
  const layer = n * means[means.length - 1];
  return means.map((mean, shell) => shell * layer + mean);
}

/**
 * The constellation A_N(M, K, 2^t) of Khandani and Kabal (Secs. II-A to II-C): the 2^t words of shells whose indices
 * have the least sum, with any point in each shell.
 * @throws ShapecodeError if a shell does not hold 4, 8, 16, ... points, there are fewer than 2^t words, or the tables
 * would be too large.
 * @example shellAddressedConstellation({ dimensions: 8, points: 128, shells: 4, addressBits: 6 }).k; // 26
 */
export function shellAddressedConstellation(options: ShellAddressedOptions): ShellConstellation {
  const { backend, ...given } = parseOptions(OWNER, shellAddressedOptions, options);
  const { dimensions, points, shells, addressBits } = given;
  const n = dimensions / 2;
  const innerBits = requireBits(OWNER, "points / shells", requirePlane(OWNER, given));
  requireAddress(OWNER, n, shells, addressBits);

  function create<Top>(addressing: Addressing<Top>, choose: (energies: Energies) => Chooser<Top>): ShellConstellation {
    const k = addressBits + n * innerBits;
    const build = (): Tables<Top> => {
      const plane = buildPlane(given);
      const descent = buildDescent({ plane, innerBits, steps: [], k, pairs: n });
      return { ...choose(joinRuns(plane.energies, 1 << innerBits)), descent };
    };
    return createConstellation({ spec: makeSpec(OWNER, given), n: dimensions, k, points, backend, addressing, build });
  }

  // A single pair has no halves.
  if (given.addressing === "table" || n === 1) {
    requireTable(OWNER, n, shells, addressBits, '; addressing "prefix" takes more');
    return create(tableAddressing, (energies) => buildTable(energies, n, addressBits, layerWeights(energies, n)));
  }
  requireBits(OWNER, `dimensions, for addressing "${given.addressing}",`, dimensions);
  requireCountable(OWNER, n, shells);
  return create(clusterAddressing, planClusters(OWNER, n, shells, addressBits, given.addressing === "prefix"));
}
