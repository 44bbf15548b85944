// A user's own model: checked at every call, and written out as a machine where its states are few.
import { isList, type Numbers } from "../../../core/arrays.js";
import { describe, ShapecodeError } from "../../../core/errors.js";
import { isRecord } from "../../../core/options.js";
import { normalize } from "../../../info/pmf.js";
import { MAX_ALPHABET } from "../../matcher.js";
import type { Machine } from "./machine.js";
import { rowLength, RowModel, writeRow } from "./rows.js";

/** A model as functions of a state. They must give the same answer every time, and leave the state unchanged. */
export interface StateModel<State = unknown> {
  /** The state before the first symbol. */
  start: State;
  /** The probability of each symbol in this state. Any scale will do, so they may be counts. */
  probabilities(state: State): Numbers;
  /** The state after a symbol whose probability is not 0. */
  next(state: State, symbol: number): State;
}

export interface CheckedModel extends StateModel {
  readonly q: number;
  probabilities(state: unknown): number[];
}

/** The most states times symbols in a machine. */
export const MAX_BRANCHES = 2 ** 18;

function refuse(need: string, got: string): never {
  throw new ShapecodeError("INVALID_OPTION", `arithmeticMatcher: model.probabilities must give ${need}, got ${got}`);
}

function checkedRow(row: unknown, q?: number): number[] {
  if (!isList(row) || (q === undefined ? row.length < 2 || row.length > MAX_ALPHABET : row.length !== q)) {
    refuse(`an array of ${q ?? `2 to ${MAX_ALPHABET}`} numbers for each state`, describe(row));
  }
  const weights = Array.from(row, (weight) =>
    typeof weight === "number" && weight >= 0 && weight <= 2 ** 53
      ? weight
      : refuse("numbers from 0 to 2^53", describe(weight)),
  );
  return weights.some((weight) => weight > 0) ? weights : refuse("each state a possible symbol", "only zeros");
}

export function checkedModel(model: StateModel): CheckedModel {
  const q = checkedRow(model.probabilities(model.start)).length;
  return {
    q,
    start: model.start,
    probabilities: (state) => checkedRow(model.probabilities(state), q),
    next: (state, symbol) => model.next(state, symbol),
  };
}

/** Whether JSON says all that there is to say of `value`, in at most `levels` of nesting. */
function isJson(value: unknown, levels: number): boolean {
  if (value === null || Number.isFinite(value) || typeof value === "string" || typeof value === "boolean") return true;
  const isContainer = Array.isArray(value) || (isRecord(value) && Object.getPrototypeOf(value) === Object.prototype);
  return levels > 0 && isContainer && Object.values(value).every((item) => isJson(item, levels - 1));
}

/** Small JSON states are compared by their text, and all others by identity. */
const keyOf = (state: unknown): unknown => (isJson(state, 3) ? JSON.stringify(state) : state);

/** The states that words of n symbols pass through, numbered as they are met, or undefined if they are too many. */
export function machineOf(model: CheckedModel, n: number): Machine | undefined {
  const machine: Machine = { probabilities: [], next: [] };
  const numbers = new Map([[keyOf(model.start), 0]]);
  let newest = [model.start];

  function numberOf(state: unknown): number {
    const key = keyOf(state);
    const number = numbers.get(key) ?? numbers.size;
    if (number === numbers.size) newest.push(state);
    numbers.set(key, number);
    return number;
  }

  for (let left = n; newest.length > 0; left--) {
    const states = newest;
    newest = [];
    for (const state of states) {
      const row = model.probabilities(state);
      machine.probabilities.push(row);
      machine.next.push(row.map((weight, a) => (weight > 0 && left > 1 ? numberOf(model.next(state, a)) : 0)));
      if (numbers.size * model.q > MAX_BRANCHES) return undefined;
    }
  }
  return machine;
}

/** Rounds each row when a word reaches it. */
export class CalledModel extends RowModel {
  private readonly model: CheckedModel;
  private readonly n: number;
  private readonly precision: number;
  private state: unknown;
  private left = 0;

  constructor(model: CheckedModel, n: number, precision: number) {
    super(new Int32Array(rowLength(model.q, precision)), model.q, precision);
    this.model = model;
    this.n = n;
    this.precision = precision;
  }

  restart(): void {
    this.left = this.n;
    this.enter(this.model.start);
  }

  take(symbol: number): void {
    if (--this.left > 0) this.enter(this.model.next(this.state, symbol));
  }

  private enter(state: unknown): void {
    this.state = state;
    writeRow(this.edges, 0, normalize(this.model.probabilities(state)), this.precision);
  }
}
