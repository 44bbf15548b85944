// From the options of a code to its family.
import * as v from "valibot";
import { type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { flag, integer, listOf, oneOf, real, requireOneOf } from "../../core/options.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { constraintsOption, type PermutationConstraint, requireMatrix } from "./constraints.js";
import { blockPermutations } from "./families/blocks.js";
import { derangements } from "./families/derangements.js";
import type { Family } from "./families/family.js";
import { involutions, pureInvolutions } from "./families/involutions.js";
import { constrainedBy } from "./families/own.js";
import { products, repetitions } from "./families/parts.js";
import { allPermutations, rotations, transpositions } from "./families/simple.js";

export const OWNER = "constrainedPermutationCode";
export const MAX_LENGTH = 4096;

const partFamilies = [
  "all",
  "derangement",
  "involution",
  "pure-involution",
  "cyclic",
  "transposition",
  "block",
] as const;
const families = [...partFamilies, "repetition", "product"] as const;

export type PermutationFamily = (typeof families)[number];

export interface ConstrainedPermutationOptions extends BackendOption {
  n: number;
  /** Give this or `constraints`. */
  family?: PermutationFamily;
  constraints?: readonly PermutationConstraint[];
  /** The n values that words reorder. Default: 0 to n - 1. */
  initial?: Numbers;
  /** For "repetition" and "product": a divisor of n. */
  parts?: number;
  /** For "product": the family of each part. Default: "all". */
  partFamily?: Exclude<PermutationFamily, "repetition" | "product">;
  /** For "block": a divisor of its length. */
  blockSize?: number;
  /** For "block" and "transposition": add the redundant constraints that leave no fractional vertex. Default: true. */
  tight?: boolean;
}

/** Within float32, which is what channels carry. */
export const initialOption = listOf(real(-1e30, 1e30), MAX_LENGTH);

export const constrainedPermutationOptions = v.strictObject({
  n: integer(1, MAX_LENGTH),
  family: v.optional(oneOf(families)),
  constraints: v.optional(constraintsOption),
  initial: v.optional(initialOption),
  parts: v.optional(integer(1, MAX_LENGTH)),
  partFamily: v.optional(oneOf(partFamilies)),
  blockSize: v.optional(integer(1, MAX_LENGTH)),
  tight: v.optional(flag()),
  backend: backendOption,
});

type Options = v.InferOutput<typeof constrainedPermutationOptions>;

const takers: Record<"parts" | "partFamily" | "blockSize" | "tight", PermutationFamily[]> = {
  parts: ["repetition", "product"],
  partFamily: ["product"],
  blockSize: ["block"],
  tight: ["block", "transposition"],
};

function refuseUnused(options: Options): void {
  for (const [name, users] of Object.entries(takers)) {
    const isUsed = users.some((user) => user === options.family || user === options.partFamily);
    if (isUsed || Reflect.get(options, name) === undefined) continue;
    throw new ShapecodeError("INVALID_OPTION", `${OWNER}: ${name} is only for the family "${users.join('" or "')}"`);
  }
}

function divisorOf(n: number, name: "parts" | "blockSize", { [name]: divisor }: Options): number {
  if (divisor === undefined)
    throw new ShapecodeError("INVALID_OPTION", `${OWNER}: ${name} is required for this family`);
  if (n % divisor !== 0) throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: ${name} must divide ${n}, got ${divisor}`);
  return divisor;
}

function namedFamily(name: PermutationFamily, n: number, options: Options): Family {
  const { partFamily = "all", tight = true } = options;
  switch (name) {
    case "all":
      return allPermutations(n);
    case "derangement":
      return derangements(n);
    case "involution":
      return involutions(n);
    case "pure-involution":
      if (n % 2 === 0) return pureInvolutions(n);
      throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: a pure involution needs an even length, got ${n}`);
    case "cyclic":
      return rotations(n);
    case "transposition":
      return transpositions(n, tight);
    case "block":
      return blockPermutations(n, divisorOf(n, "blockSize", options), tight);
    case "repetition":
      return repetitions(n, divisorOf(n, "parts", options));
    case "product": {
      const parts = divisorOf(n, "parts", options);
      return products(namedFamily(partFamily, n / parts, options), parts);
    }
  }
}

function requireCells(n: number, constraints: readonly PermutationConstraint[]): void {
  requireMatrix(n, sum(constraints.map(({ terms }) => terms.length)));
  constraints.forEach(({ terms }, i) => {
    const at = terms.findIndex(([row, column]) => Math.min(row, column) < 0 || Math.max(row, column) >= n);
    if (at < 0) return;
    const need = `must have a row and a column from 0 to ${n - 1}, got [${terms[at].join(", ")}]`;
    throw new ShapecodeError("OUT_OF_RANGE", `${OWNER}: constraints[${i}].terms[${at}] ${need}`);
  });
}

export function familyOf(options: Options): Family {
  const { n, family, constraints = [] } = options;
  requireOneOf(OWNER, { family, constraints: options.constraints });
  refuseUnused(options);
  if (family) return namedFamily(family, n, options);
  requireCells(n, constraints);
  return constrainedBy(n, constraints);
}
