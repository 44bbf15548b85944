import * as v from "valibot";
import type { Numbers } from "../../../core/arrays.js";
import { ShapecodeError } from "../../../core/errors.js";
import { makeSpec } from "../../../core/kinds.js";
import { integer, listOf, parseOptions, real, seed } from "../../../core/options.js";
import { type BackendOption, backendOption } from "../../../wasm/backend.js";
import { createCode, type LdpcCode } from "../../codes/code.js";
import { graphOf } from "../../codes/graph.js";
import { systematicStructure } from "../../codes/systematic.js";
import { nestedChecks } from "./layers.js";

export interface NestedLdpcCodesOptions extends BackendOption {
  /** Bits in a word, up to 2^17. */
  n: number;
  /** Rising, above 0 and below 1. A code has round(n (1 - rate)) checks; the few that are redundant add to its k. */
  rates: Numbers;
  seed: number;
}

export interface NestedLdpcCodeOptions extends NestedLdpcCodesOptions {
  /** Which of `rates` it has, counted from 0. */
  level: number;
}

const MAX_LEVELS = 8;

const familyOptions = v.strictObject({
  n: integer(2, 2 ** 17),
  rates: listOf(real(0, 1), MAX_LEVELS),
  seed: seed(),
  backend: backendOption,
});

export const nestedLdpcCodeOptions = v.strictObject({ ...familyOptions.entries, level: integer(0, MAX_LEVELS - 1) });

function codeAt(owner: string, { backend, ...family }: v.InferOutput<typeof familyOptions>, level: number): LdpcCode {
  const { n, rates } = family;
  const counts = rates.map((rate) => Math.round(n * (1 - rate)));
  if (![...counts, 0].every((count, at) => count < (at > 0 ? counts[at - 1] : n))) {
    const need = `rise by at least 1 / n = ${(1 / n).toPrecision(2)} each, from above 0 to below 1`;
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: rates must ${need}, got ${rates.join(", ")}`);
  }
  if (level >= rates.length) {
    throw new ShapecodeError("OUT_OF_RANGE", `${owner}: level must be below the ${rates.length} rates, got ${level}`);
  }
  const graph = graphOf(n, nestedChecks(n, counts, level, family.seed));
  return createCode(makeSpec("nestedLdpcCode", { ...family, level }), systematicStructure(graph), backend);
}

/**
 * Spatially coupled codes for the levels of Construction D (Buglia and Lopes, Sec. V-B). Each keeps all checks of the
 * next and adds a layer of its own, with three more edges at every column, so its words are words of the next.
 * @throws ShapecodeError unless the rates rise, each by a check at least.
 * @example nestedLdpcCodes({ n: 2400, rates: [0.4, 0.9], seed: 1 }).map((code) => code.checks.length); // [1440, 240]
 */
export function nestedLdpcCodes(options: NestedLdpcCodesOptions): LdpcCode[] {
  const family = parseOptions("nestedLdpcCodes", familyOptions, options);
  return family.rates.map((_, level) => codeAt("nestedLdpcCodes", family, level));
}

/**
 * One of `nestedLdpcCodes`, as its spec names it.
 * @throws ShapecodeError as that does, or if there is no such level.
 * @example nestedLdpcCode({ n: 2400, rates: [0.4, 0.9], seed: 1, level: 1 }).checks.length; // 240
 */
export function nestedLdpcCode(options: NestedLdpcCodeOptions): LdpcCode {
  const { level, ...family } = parseOptions("nestedLdpcCode", nestedLdpcCodeOptions, options);
  return codeAt("nestedLdpcCode", family, level);
}
