// Shell-addressed Voronoi constellations, alone and nested (Khandani and Kabal, Secs. III to V).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Spec } from "../../core/kinds.js";
import { powerOfTwo } from "../../core/math/portable.js";
import { integer, listOf, oneOf, parseOptions } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { type Addressing, buildDescent, MAX_STEP_BITS, type Step } from "./addressing/descent.js";
import { buildRegion, requireRegion, voronoiAddressing } from "./addressing/reduction.js";
import { buildTable, requireTable, tableAddressing } from "./addressing/table.js";
import { type Chooser, createConstellation, type ShellConstellation, type Tables } from "./constellation.js";
import { type Energies, joinRuns, productsOf } from "./energies.js";
import { requireAddress } from "./layers.js";
import { dimensionsOption, requireBits } from "./options.js";
import { clusteredWords, type PartitionName, partitionNames, spanningAxes } from "./partitions.js";
import { buildPlane, planeEntries, type PlaneOptions, requirePlane } from "./plane.js";

export interface ShellVoronoiOptions extends PlaneOptions, BackendOption {
  /** Real values in a block: twice its pairs. */
  dimensions: number;
}

export interface MultilevelShellOptions extends PlaneOptions, BackendOption {
  /** Of each level, from the lowest to the whole block. Each is a larger multiple of the one before. */
  dimensions: readonly number[];
  /** For each level but the last, the lattice that cuts it into clusters. From `"Z"` on, clusters grow and gain falls. */
  partitions: readonly PartitionName[];
  /** Makes the last level a table of the 2^addressBits words of clusters of least energy. */
  addressBits?: number;
}

/** A level takes `fan` of the 2^clusterBits clusters below it, each with 2^memberBits members. */
interface Level {
  fan: number;
  clusterBits: number;
  memberBits: number;
}

const MAX_LEVELS = 10;

export const shellVoronoiOptions = v.strictObject({
  dimensions: dimensionsOption(),
  ...planeEntries,
  backend: backendOption,
});

export const multilevelShellOptions = v.strictObject({
  dimensions: listOf(dimensionsOption(4), MAX_LEVELS),
  ...planeEntries,
  partitions: listOf(oneOf(partitionNames), MAX_LEVELS - 1, 0),
  addressBits: v.optional(integer(1)),
  backend: backendOption,
});

function planLevels(owner: string, options: MultilevelShellOptions): Level[] {
  const { dimensions, partitions, shells } = options;
  const refusal = (problem: string): ShapecodeError => new ShapecodeError("OUT_OF_RANGE", `${owner}: ${problem}`);
  if (partitions.length !== dimensions.length - 1) {
    const need = `one lattice for each level but the last, so ${dimensions.length - 1}`;
    throw new ShapecodeError("MISMATCH", `${owner}: partitions must hold ${need}, got ${partitions.length}`);
  }
  const clusterBits = requireBits(owner, "shells", shells);
  const memberBits = requireBits(owner, "points / shells", requirePlane(owner, options));
  const levels = [{ fan: dimensions[0] / 2, clusterBits, memberBits }];
  partitions.forEach((name, i) => {
    const [below, fan] = [levels[i], dimensions[i + 1] / dimensions[i]];
    if (!Number.isInteger(fan) || fan < 2) {
      throw refusal(`dimensions[${i + 1}] must be a larger multiple of ${dimensions[i]}, got ${dimensions[i + 1]}`);
    }
    if (name === "RZ" && below.fan % 2) throw refusal(`"RZ" needs an even number of coordinates, got ${below.fan}`);
    if (name !== "Z" && below.clusterBits === 0) throw refusal(`"${name}" needs at least 2 shells, got 1`);
    const cosetBits = below.fan * (below.clusterBits + 1) - 1;
    if (cosetBits >= MAX_STEP_BITS) {
      const problem = `level ${i} has 2^${cosetBits} points to rank, and at most 2^${MAX_STEP_BITS - 1} fit`;
      throw new ShapecodeError("TOO_LARGE", `${owner}: ${problem}; use fewer shells or coarser partitions below it`);
    }
    const axes = spanningAxes(name, below.fan).length;
    levels.push({ fan, clusterBits: cosetBits - axes, memberBits: axes });
  });
  return levels;
}

function nestedConstellation(spec: Spec, options: MultilevelShellOptions): ShellConstellation {
  const { dimensions, points, partitions, addressBits, backend } = options;
  const levels = planLevels(spec.type, options);
  const [n, last] = [dimensions[partitions.length], levels[partitions.length]];
  // The sign of a Voronoi coordinate takes the place of one bit that chooses a member.
  const extraBits = levels.map((level) => level.memberBits - (level === last && addressBits ? 0 : 1));

  function create<Top>(
    addressing: Addressing<Top>,
    topBits: number,
    choose: (symbols: Energies) => Chooser<Top>,
  ): ShellConstellation {
    const k = extraBits.reduce((total, bits, i) => total + (bits * n) / (i > 0 ? dimensions[i - 1] : 2), topBits);
    const build = (): Tables<Top> => {
      const plane = buildPlane(options);
      let symbols = joinRuns(plane.energies, 1 << extraBits[0]);
      const steps = partitions.map((name, i): Step => {
        const [fan, width] = [levels[i].fan, levels[i].clusterBits + 1];
        const words = clusteredWords(name, symbols, fan, width);
        symbols = joinRuns(productsOf(symbols, words, fan, width), powerOfTwo(extraBits[i + 1]));
        return { words, fan, width, extraBits: extraBits[i + 1] };
      });
      return { ...choose(symbols), descent: buildDescent({ plane, innerBits: extraBits[0], steps, k, pairs: n / 2 }) };
    };
    return createConstellation({ spec, n, k, points, backend, addressing, build });
  }

  const { fan, clusterBits } = last;
  if (addressBits === undefined) {
    requireRegion(spec.type, fan, 1 << clusterBits);
    return create(voronoiAddressing, fan * (clusterBits + 1) - 1, (symbols) => buildRegion(symbols, fan));
  }
  requireAddress(spec.type, fan, 1 << clusterBits, addressBits);
  requireTable(spec.type, fan, 1 << clusterBits, addressBits);
  return create(tableAddressing, addressBits, (clusters) => buildTable(clusters, fan, addressBits));
}

/**
 * The half of all words of shells that has the least sum, addressed in linear time with no table: a coset is reduced
 * into the Voronoi region of K D_n*. It gives up one bit a block.
 * @throws ShapecodeError unless `points` and `shells` are powers of two, with at least four points in a shell.
 * @example shellVoronoiConstellation({ dimensions: 12, points: 128, shells: 8 }).k; // 41
 */
export function shellVoronoiConstellation(options: ShellVoronoiOptions): ShellConstellation {
  const { backend, ...given } = parseOptions("shellVoronoiConstellation", shellVoronoiOptions, options);
  const spec = makeSpec("shellVoronoiConstellation", given);
  return nestedConstellation(spec, { ...given, dimensions: [given.dimensions], partitions: [], backend });
}

/**
 * Nested shaping: each level is a Voronoi constellation whose coordinates are the clusters of the level below, ranked
 * by energy. These are the constellations B of Khandani and Kabal, and with `addressBits` their two-level A.
 * @throws ShapecodeError if the levels do not divide each other, or one below the last has over 2^23 points to rank.
 * @example multilevelShellConstellation({ dimensions: [8, 16], points: 32, shells: 4, partitions: ["Z"] }).k; // 37
 */
export function multilevelShellConstellation(options: MultilevelShellOptions): ShellConstellation {
  const { backend, ...given } = parseOptions("multilevelShellConstellation", multilevelShellOptions, options);
  return nestedConstellation(makeSpec("multilevelShellConstellation", given), { ...given, backend });
}
