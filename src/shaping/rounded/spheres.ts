// Spheres with rounded counts. One trellis serves every shorter and lighter sphere over the same weights, each from a
// root of its own (Pikus, Sec. 3.4.1).
import { ShapecodeError } from "../../core/errors.js";
import { bitLength } from "../../core/math/bigints.js";
import { powerOfTwo } from "../../core/math/portable.js";
import { bisect } from "../../core/math/search.js";
import { sphereSizes } from "../../core/math/shells.js";
import { buildTrellis } from "./build.js";
import { type Built, countAt, sizeOf } from "./matcher.js";
import { fits, type Shape, sphereShape, tableBytesOf, tooLarge } from "./shape.js";
import type { RoundedTrellis } from "./trellis.js";

export interface SphereRequest {
  n: number;
  /** The least is 0. */
  weights: readonly number[];
  mantissaBits: number;
  /** The most that a word may weigh. By default, the least that holds `k` bits. */
  budget?: number;
  k?: number;
  /** How a message names a budget in the caller's own terms, such as "maxEnergy = 27". */
  describe: (budget: number) => string;
}

/** The largest trellis so far, for all the matchers that share it. */
interface Family {
  shape: Shape;
  trellis: RoundedTrellis;
}

const MAX_LEVELS = 2 ** 22;
/** Older families are forgotten past this, and live as long as their matchers. The latest is always remembered. */
const REMEMBERED_BYTES = 32 * 2 ** 20;
/** Stands for a family's own objects, so that tiny ones cannot pile up. */
const FAMILY_BYTES = 8192;

const families = /* @__PURE__ */ new Map<string, Family>();

/** The least integer from `low` to `high` that passes a test which turns true once, at `high` at the latest. */
function firstWhere(low: number, high: number, holds: (x: number) => boolean): number {
  return Math.floor(bisect(low, high + 0.5, (x) => holds(Math.floor(x)), 0.5));
}

function remember(key: string, family: Family): void {
  families.delete(key);
  let bytes = 0;
  for (const [oldKey, { trellis }] of [...families].reverse()) {
    bytes += trellis.counts.byteLength + FAMILY_BYTES;
    if (bytes > REMEMBERED_BYTES) families.delete(oldKey);
  }
  families.set(key, family);
}

/** The family that holds `shape`: the known one, grown if that costs little more than a second trellis, or a new one. */
function familyOf(owner: string, shape: Shape): Family {
  const { n, levels, weights, mantissaBits } = shape;
  const key = JSON.stringify([weights, mantissaBits]);
  let family = families.get(key);
  if (family && (family.shape.n < n || family.shape.levels < levels)) {
    const union = sphereShape(
      Math.max(n, family.shape.n),
      Math.max(levels, family.shape.levels),
      weights,
      mantissaBits,
    );
    const isWorthIt = fits(union) && tableBytesOf(union) <= 2 * (tableBytesOf(shape) + tableBytesOf(family.shape));
    family = isWorthIt ? Object.assign(family, { shape: union, trellis: buildTrellis(owner, union) }) : undefined;
  }
  family ??= { shape, trellis: buildTrellis(owner, shape) };
  remember(key, family);
  return family;
}

/** How many levels surely hold k bits, up to `most`, and how many bits those hold before rounding. */
function levelsFor({ n, weights, mantissaBits }: SphereRequest, k: number, most: number): [number, number] {
  // Each rounding divides a count by less than 1 + 2^(1 - mantissaBits).
  const enough = 1n << BigInt(k + Math.ceil(n * Math.LOG2E * powerOfTwo(1 - Math.min(mantissaBits, 64))));
  let [levels, last] = [0, 0n];
  // A weight past the last level adds no word, only millions of empty levels to count.
  const usable = weights.filter((weight) => weight < Math.max(1, most));
  for (last of sphereSizes(n, usable)) if (++levels >= most || last >= enough) break;
  return [levels, bitLength(last) - 1];
}

/**
 * The sphere of a budget, or the least one for k bits, and its k.
 * @throws ShapecodeError if it cannot hold k bits, or its table would be too large.
 */
export function roundedSphere(owner: string, request: SphereRequest): { built: Built; k: number } {
  const { n, weights, mantissaBits, budget, describe } = request;
  const shapeOf = (levels: number): Shape => sphereShape(n, levels, weights, mantissaBits);
  const wanted = Math.min(budget ?? Infinity, n * Math.max(...weights)) + 1;
  const isTooLarge = (levels: number): boolean => levels > MAX_LEVELS || !fits(shapeOf(levels));
  const most = isTooLarge(wanted) ? firstWhere(1, wanted, isTooLarge) - 1 : wanted;

  function refuse(bits: number): never {
    if (most < wanted) {
      const advice = `at n = ${n} it fits up to ${describe(most - 1)}. Use shorter blocks, or a shift-based bandEss`;
      throw tooLarge(owner, shapeOf(most), advice);
    }
    const need = request.k === undefined ? "the words must hold at least 1 bit" : `k must be at most ${bits}`;
    const sphere = `n = ${n}, ${describe(wanted - 1)} and mantissaBits = ${mantissaBits}`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: ${need} for ${sphere}, got ${request.k ?? bits}`);
  }

  const least = request.k ?? 1;
  const [levels, bound] = budget === undefined ? levelsFor(request, Math.min(least, 8 * n), most) : [wanted, Infinity];
  if (levels > most || bound < least) refuse(bound);
  const family = familyOf(owner, shapeOf(levels));
  const builtOf = (levels: number): Built => ({ shape: shapeOf(levels), trellis: () => family.trellis });
  const largest = builtOf(levels);
  const bits = bitLength(sizeOf(largest)) - 1;
  if (bits < least) refuse(bits);
  if (budget !== undefined) return { built: largest, k: request.k ?? bits };
  return {
    built: builtOf(firstWhere(1, levels, (levels) => bitLength(countAt(largest, n, levels - 1)) > least)),
    k: least,
  };
}
