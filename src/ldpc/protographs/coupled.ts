// Terminated spatially coupled codes (Steiner et al., eq. 9 and 45).
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec } from "../../core/kinds.js";
import { integer, listOf, parseOptions, requireOneOf } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { createCode } from "../codes/code.js";
import { type BaseMatrix, baseOption, frozenBase, MAX_BASE_ENTRIES, MAX_BASE_SIZE, requireLiftable } from "./base.js";
import { coupledStructure, requireClosable } from "./coupled-encoder.js";
import { type LiftingChoices, liftingChoices, type ProtographCode } from "./lift.js";
import { searchLifting } from "./shifts.js";

/** Give the two degrees, or `components`. */
export interface CoupledProtographOptions {
  /** Of a regular ensemble: the edges of a variable, one to each of that many positions. */
  variableDegree?: number;
  /** The edges of a check away from the ends of the chain: a multiple of `variableDegree`. */
  checkDegree?: number;
  /** B_0 to B_mu, all of one shape: B_i joins the variables of a position to the checks i positions later. */
  components?: readonly BaseMatrix[];
  /** The length of the chain. */
  positions: number;
}

export interface CoupledCodeOptions extends CoupledProtographOptions, LiftingChoices {}

export interface CoupledCode extends ProtographCode {
  /** B_0 to B_mu, also if the code was made from degrees. */
  readonly components: readonly BaseMatrix[];
  readonly positions: number;
}

const MAX_COMPONENTS = 64;

const chainOptions = v.strictObject({
  variableDegree: v.optional(integer(1, MAX_COMPONENTS)),
  checkDegree: v.optional(integer(1, 1024)),
  components: v.optional(listOf(baseOption(), MAX_COMPONENTS)),
  positions: integer(1),
});

export const coupledCodeOptions = v.strictObject({ ...chainOptions.entries, ...liftingChoices.entries });

export function componentsOf(owner: string, options: CoupledProtographOptions): readonly BaseMatrix[] {
  const { variableDegree, checkDegree, components } = options;
  requireOneOf(owner, { variableDegree, components });
  requireOneOf(owner, { checkDegree, components });
  if (components) {
    const shapes = components.map((part) => `${part.length} by ${part[0].length}`);
    const other = shapes.find((shape) => shape !== shapes[0]);
    if (!other) return components;
    throw new ShapecodeError("MISMATCH", `${owner}: components must have one shape, got ${shapes[0]} and ${other}`);
  }
  const columns = Number(checkDegree) / Number(variableDegree);
  if (!Number.isInteger(columns)) {
    const need = `a multiple of variableDegree = ${variableDegree}`;
    throw new ShapecodeError("MISMATCH", `${owner}: checkDegree must be ${need}, got ${checkDegree}`);
  }
  return Array.from({ length: Number(variableDegree) }, () => [new Array<number>(columns).fill(1)]);
}

export function couple(owner: string, components: readonly BaseMatrix[], positions: number): number[][] {
  const [height, width] = [components[0].length, components[0][0].length];
  const rowsAt = (length: number): number => (length + components.length - 1) * height;
  const fits = (length: number): boolean =>
    Math.max(rowsAt(length), length * width) <= MAX_BASE_SIZE && rowsAt(length) * length * width <= MAX_BASE_ENTRIES;
  if (!fits(positions)) {
    let most = 0;
    while (fits(most + 1)) most++;
    throw new ShapecodeError("TOO_LARGE", `${owner}: positions can be at most ${most} here, got ${positions}`);
  }
  const base = Array.from({ length: rowsAt(positions) }, () => new Array<number>(positions * width).fill(0));
  for (let position = 0; position < positions; position++) {
    components
      .flat()
      .forEach((entries, row) => base[position * height + row].splice(position * width, width, ...entries));
  }
  return base;
}

/**
 * The base matrix of a terminated chain: each position's columns hold B_0 to B_mu, one block row lower than the last.
 * @throws ShapecodeError unless `variableDegree` divides `checkDegree`.
 * @example coupledProtograph({ variableDegree: 2, checkDegree: 4, positions: 2 }); // [[1, 1, 0, 0], [1, 1, 1, 1], [0, 0, 1, 1]]
 */
export function coupledProtograph(options: CoupledProtographOptions): number[][] {
  const parsed = parseOptions("coupledProtograph", chainOptions, options);
  return couple("coupledProtograph", componentsOf("coupledProtograph", parsed), parsed.positions);
}

/**
 * A lifted `coupledProtograph` with an encoder that is linear in `positions`. k is exactly n less the number of checks.
 * Each position holds its message before its parity, and the last few hold more parity: see `informationPositions`.
 * @throws ShapecodeError if the chain is too short to carry a message, or too large.
 * @example coupledCode({ variableDegree: 4, checkDegree: 16, positions: 50, lifting: 300, seed: 1 }).k; // 44100
 */
export function coupledCode(options: CoupledCodeOptions): CoupledCode {
  const { backend, ...parsed } = parseOptions("coupledCode", coupledCodeOptions, options);
  const { positions, lifting } = parsed;
  const components = componentsOf("coupledCode", parsed);
  const base = couple("coupledCode", components, positions);
  if (base.length >= base[0].length) {
    const fault = `${positions} positions have ${base.length} checks for ${base[0].length} variables`;
    throw new ShapecodeError("OUT_OF_RANGE", `coupledCode: ${fault}, which leaves no message bits`);
  }
  requireLiftable("coupledCode", base, lifting);
  const shape = {
    positionRows: components[0].length * lifting,
    positionColumns: components[0][0].length * lifting,
    memory: components.length - 1,
  };
  requireClosable(shape, shape.memory * shape.positionRows);
  const { graph, girth } = searchLifting(base, lifting, new Random(parsed.seed), parsed.girth);
  return createCode(makeSpec("coupledCode", parsed), coupledStructure({ graph, ...shape }), backend, {
    base: frozenBase(base),
    lifting,
    girth,
    components: Object.freeze(components.map(frozenBase)),
    positions,
  });
}
