// The flooding schedule of density evolution, for any rule at the nodes.
import type { Ensemble, Port, Variable } from "./ensemble.js";

/** Holds the densities of all edges. It starts with each variable sending its channel's. */
export interface Rule {
  updateCheck(ports: readonly Port[]): void;
  /** Gives whether the variable's checks need another update. */
  updateVariable(variable: Variable, iteration: number): boolean;
  /** The probability that the variable's a-posteriori decision is wrong. */
  errorOf(variable: Variable): number;
}

export interface Goal {
  /** The most that may run. */
  readonly iterations: number;
  /** Converged means an a-posteriori error below this. */
  readonly error: number;
  /** How many columns, from the first, must converge. Default: all. */
  readonly columns?: number;
}

/** At this relative pace, even a hundred thousand iterations would change a density by only 1%. */
const STANDSTILL = 1e-7;

/** Gives a test of whether `value`, a positive summary of an edge's density, has moved since the test last held. */
export function motionDetector(edges: number): (edge: number, value: number) => boolean {
  const marks = new Float64Array(edges).fill(Infinity);
  return (edge, value) => {
    if (Math.abs(value - marks[edge]) <= STANDSTILL * value) return false;
    marks[edge] = value;
    return true;
  };
}

/**
 * Emits, for each edge of a node, `start` with the messages of all its other edges absorbed. By halving, a node of
 * degree d takes d log d steps, and nothing has to be divided out.
 */
export function forEachExtrinsic<T>(
  ports: readonly Port[],
  start: T,
  absorb: (state: T, edge: number) => T,
  emit: (edge: number, state: T) => void,
): void {
  function absorbRange(state: T, from: number, to: number): T {
    for (let i = from; i < to; i++) state = absorb(state, ports[i].edge);
    return state;
  }
  function visit(state: T, from: number, to: number): void {
    const middle = (from + to) >> 1;
    if (middle === from) emit(ports[from].edge, state);
    else {
      visit(absorbRange(state, middle, to), from, middle);
      visit(absorbRange(state, from, middle), middle, to);
    }
  }
  // All but one copy of every edge go into every message.
  let shared = start;
  for (const { edge, copies } of ports) for (let i = 1; i < copies; i++) shared = absorb(shared, edge);
  if (ports.length > 0) visit(shared, 0, ports.length);
}

/**
 * Runs `rule` until it reaches the goal, the limit or a fixed point, and gives whether it converged. A node whose
 * input stands still is skipped, so in a coupled chain only the decoding wave costs time.
 */
export function evolve(ensemble: Ensemble, rule: Rule, goal: Goal, afterIteration?: () => void): boolean {
  const { checks, variables, variableOf } = ensemble;
  const watched = [...new Set(variableOf.slice(0, goal.columns))].map((variable) => variables[variable]);
  const fails = (variable: Variable): boolean => !(rule.errorOf(variable) < goal.error);
  const checkIsDue = new Uint8Array(checks.length).fill(1);
  const variableIsDue = new Uint8Array(variables.length);
  let laggard: Variable | undefined = watched[0];
  for (let iteration = 0; iteration < goal.iterations && checkIsDue.includes(1); iteration++) {
    checks.forEach((ports, check) => {
      if (!checkIsDue[check]) return;
      rule.updateCheck(ports);
      for (const { neighbour } of ports) variableIsDue[neighbour] = 1;
    });
    checkIsDue.fill(0);
    variables.forEach((variable, i) => {
      if (!variableIsDue[i] || !rule.updateVariable(variable, iteration)) return;
      for (const { neighbour } of variable.ports) checkIsDue[neighbour] = 1;
    });
    variableIsDue.fill(0);
    afterIteration?.();
    // One failing variable settles the question, and it is nearly always the same as last time.
    if (!fails(laggard)) laggard = watched.find(fails);
    if (laggard === undefined) return true;
  }
  return false;
}
