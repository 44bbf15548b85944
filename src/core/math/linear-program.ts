// The dual simplex method on a dense tableau, for many constraints on few variables. It takes in the most violated
// constraint first, so a finely sampled curve costs few pivots. It uses only the four operations, and so is portable.

/** Maximize objective . x, subject to rows[i] . x <= limits[i] and 0 <= x <= upper. Entries should be of order 1. */
export interface LinearProgram {
  readonly objective: readonly number[];
  readonly rows: readonly ArrayLike<number>[];
  readonly limits: readonly number[];
  /** Finite, and the same for all variables. */
  readonly upper: number;
}

const FEASIBLE = 1e-9;
const LEAST_PIVOT = 1e-9;
/** The cost that a pivot may give up for being larger (Harris's ratio test). */
const COST_SLACK = 1e-11;
/** Some ten times what is needed. Only cycling gets there. */
const PIVOTS_PER_VARIABLE = 500;

function mostViolated(slacks: readonly Float64Array[]): Float64Array | undefined {
  const worst = slacks.reduce((least, slack) => (slack[0] < least[0] ? slack : least));
  return worst[0] < -FEASIBLE ? worst : undefined;
}

/** The column that mends `slack` at the least cost, or 0 if none can. */
function enteringColumn(slack: Float64Array, cost: Float64Array): number {
  let reach = Infinity;
  for (let j = 1; j < slack.length; j++) {
    if (slack[j] > LEAST_PIVOT) reach = Math.min(reach, (Math.max(0, cost[j]) + COST_SLACK) / slack[j]);
  }
  let best = 0;
  for (let j = 1; j < slack.length; j++) {
    if (slack[j] > LEAST_PIVOT && cost[j] <= reach * slack[j] && (best === 0 || slack[j] > slack[best])) best = j;
  }
  return best;
}

/** Rewrites each of `forms` with `slack` in place of the variable of `column`. */
function pivot(forms: readonly Float64Array[], slack: Float64Array, column: number): void {
  const entering = slack.map((entry) => -entry / slack[column]);
  entering[column] = 1 / slack[column];
  for (const form of forms) {
    const weight = form[column];
    if (weight === 0) continue;
    form[column] = 0;
    for (let j = 0; j < form.length; j++) form[j] += weight * entering[j];
  }
}

/** The best x, or undefined if none is found to meet the constraints. */
export function maximize({ objective, rows, limits, upper }: LinearProgram): number[] | undefined {
  // A form is a constant and then a coefficient for each slack that is now 0. They start at the best corner of the box.
  const formOf = (constant: number, row: ArrayLike<number>): Float64Array => {
    const form = new Float64Array(objective.length + 1);
    form[0] = constant;
    objective.forEach((gain, j) => {
      if (gain > 0) form[0] -= row[j] * upper;
      form[j + 1] = gain > 0 ? row[j] : -row[j];
    });
    return form;
  };
  const axis = (j: number, sign: number): number[] => objective.map((_, i) => (i === j ? sign : 0));
  const variables = objective.map((_, j) => formOf(0, axis(j, -1)));
  const slacks = [
    ...variables,
    ...objective.map((_, j) => formOf(upper, axis(j, 1))),
    ...rows.map((row, i) => formOf(limits[i], row)),
  ];
  const cost = formOf(0, objective);
  const forms = [...slacks, cost];
  for (let left = PIVOTS_PER_VARIABLE * objective.length; left > 0; left--) {
    const slack = mostViolated(slacks);
    if (!slack) return variables.map((form) => (form[0] > FEASIBLE ? form[0] : 0));
    const column = enteringColumn(slack, cost);
    if (column === 0) break;
    pivot(forms, slack, column);
  }
  return undefined;
}
