import * as v from "valibot";
import type { Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { bitLength } from "../../core/math/bigints.js";
import { flag, integer, isRecord, listOf, parseOptions, real } from "../../core/options.js";
import { normalize } from "../../info/pmf.js";
import { MAX_ALPHABET } from "../matcher.js";
import { exactCoder, exactEdges } from "./coders/exact.js";
import { branchBits, ROUNDING_MARGIN } from "./input-length.js";
import {
  type ArithmeticMatcher,
  checkedPrecision,
  modelEntries,
  type ModelOptions,
  tableMatcher,
  untabledMatcher,
} from "./model-matcher.js";
import { leastBits, type Machine, machineModel } from "./models/machine.js";
import { coderPrecision } from "./models/rows.js";
import { CalledModel, checkedModel, machineOf, MAX_BRANCHES, type StateModel } from "./models/user-model.js";

/** A model as tables, indexed by state and then by symbol. Words begin in state 0. */
export interface StateTables {
  /** Any scale will do, so they may be counts. */
  probabilities: readonly Numbers[];
  /** The state that follows. */
  next: readonly Numbers[];
}

export interface ArithmeticMatcherOptions<State = unknown> extends ModelOptions {
  /** The probabilities of the next symbol, given the symbols so far. */
  model: StateTables | StateModel<State>;
  /** Use unlimited precision, at a cost per symbol that grows with n. */
  exact?: boolean;
}

const TYPE = "arithmeticMatcher";
const MAX_EXACT_LENGTH = 2 ** 13;
/** A share that is too small for a double counts as this many bits. */
const UNDERFLOW_BITS = 1000;

export const arithmeticMatcherOptions = v.strictObject({
  ...modelEntries,
  model: v.custom<Record<string, unknown>>(isRecord, "an object with probabilities and next, as tables or functions"),
  exact: v.optional(flag(), false),
});

function parseTables(model: Record<string, unknown>): Machine {
  const probabilities = listOf(listOf(real(0, 2 ** 53), MAX_ALPHABET, 2), MAX_BRANCHES / 2);
  const schema = v.strictObject({ model: v.strictObject({ probabilities, next: v.unknown() }) });
  const given = parseOptions(TYPE, schema, { model }).model;
  const [states, q] = [given.probabilities.length, given.probabilities[0].length];
  if (states * q > MAX_BRANCHES) {
    const need = `at most ${Math.floor(MAX_BRANCHES / q)} states for ${q} symbols`;
    throw new ShapecodeError("TOO_LARGE", `${TYPE}: model must have ${need}, got ${states}`);
  }
  const next = listOf(listOf(integer(0, states - 1), q, q), states, states);
  const parsed = parseOptions(TYPE, v.strictObject({ "model.next": next }), { "model.next": given.next });
  return { probabilities: given.probabilities, next: parsed["model.next"] };
}

function stateModelOf(model: Record<string, unknown>): StateModel {
  if (typeof model.probabilities === "function" && typeof model.next === "function") {
    return model as unknown as StateModel;
  }
  const { probabilities, next } = parseTables(model);
  const tabled: StateModel<number> = {
    start: 0,
    probabilities: (state) => probabilities[state],
    next: (state, symbol) => next[state][symbol],
  };
  return tabled;
}

/** -log2 of each share. A power of two has no rounding to allow for, so a uniform model keeps its last bit. */
function exactBits(weights: number[]): number[] {
  const edges = exactEdges(weights);
  const total = edges[weights.length];
  return normalize(weights).map((p, a) => {
    const count = edges[a + 1] - edges[a];
    const places = bitLength(total) - bitLength(count);
    return count << BigInt(places) === total ? places : branchBits(p, UNDERFLOW_BITS) - ROUNDING_MARGIN;
  });
}

/**
 * The arithmetic matcher for any model (Pikus, Secs. 2.1 and 2.2). By default k is the length that is proven never to
 * lose a bit: about -log2 of the probability of the likeliest word.
 *
 * A model whose reachable states times symbols are at most 2^18 becomes a table, which runs in the kernels and is
 * written into the spec. Any other is called at every symbol, needs `k` or `samples`, and cannot come back from a spec.
 * @throws ShapecodeError if the model is malformed, carries no bits, or has too many states to prove a k.
 * @example
 * const noTwoOnes = { probabilities: [[0.618, 0.382], [1, 0]], next: [[0, 1], [0, 0]] };
 * arithmeticMatcher({ n: 100, model: noTwoOnes }).k; // 69
 */
export function arithmeticMatcher<State>(options: ArithmeticMatcherOptions<State>): ArithmeticMatcher {
  const { exact, ...given } = parseOptions(TYPE, arithmeticMatcherOptions, options);
  const { n } = given;
  if (exact && given.precision !== undefined) {
    throw new ShapecodeError("INVALID_OPTION", `${TYPE}: precision has no meaning with exact: true`);
  }
  if (exact && n > MAX_EXACT_LENGTH) {
    throw new ShapecodeError("TOO_LARGE", `${TYPE}: n must be at most ${MAX_EXACT_LENGTH} with exact: true, got ${n}`);
  }
  const model = checkedModel(stateModelOf(given.model));
  const { q } = model;
  const machine = machineOf(model, n);
  const described = { model: machine ?? "functions, which a spec cannot hold" };

  if (exact) {
    const provenBits = (): number | undefined => machine && leastBits(machine, n, exactBits);
    const unlimited = { q, provenBits, coder: () => exactCoder(model), maxSampled: Math.min(2 ** 24 / q, 2 ** 32 / n) };
    return untabledMatcher(TYPE, given, unlimited, { ...described, exact });
  }
  const precision = checkedPrecision(TYPE, q, given.precision);
  if (machine) return tableMatcher(TYPE, given, machineModel(machine, n, precision), described);
  const coder = new CalledModel(model, n, precision).coder(coderPrecision(n, precision));
  const called = { q, provenBits: () => undefined, coder: () => coder, maxSampled: 2 ** 26 / q };
  return untabledMatcher(TYPE, given, called, { ...described, precision });
}
