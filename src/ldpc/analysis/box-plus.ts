// The sum-product check on densities over a grid of LLRs. Magnitudes and signs separate there: the magnitude of
// a ⊞ b depends only on |a| and |b|, and its sign is the product of theirs.

/** The LLRs from -steps * step to steps * step. Anything further out saturates. */
export interface LlrGrid {
  readonly step: number;
  readonly steps: number;
}

/** The probability of each point of a grid, from the most negative up. */
export type Density = Float64Array;

/** For each magnitude m up to steps + 1: P(L >= m) + P(L <= -m) at 2m, and P(L >= m) - P(L <= -m) at 2m + 1. */
export type Tails = Float64Array;

export function toTails(tails: Tails, density: Density): void {
  const steps = density.length >> 1;
  for (let m = steps; m > 0; m--) {
    tails[2 * m] = tails[2 * m + 2] + density[steps + m] + density[steps - m];
    tails[2 * m + 1] = tails[2 * m + 3] + density[steps + m] - density[steps - m];
  }
}

export function toDensity(density: Density, tails: Tails): void {
  const steps = density.length >> 1;
  for (let m = steps; m > 0; m--) {
    const both = tails[2 * m] - tails[2 * m + 2];
    const excess = tails[2 * m + 1] - tails[2 * m + 3];
    density[steps + m] = (both + excess) / 2;
    density[steps - m] = (both - excess) / 2;
  }
  density[steps] = 1 - tails[2];
}

/**
 * The pairs of magnitudes (a, b) whose a ⊞ b rounds to m or more fill a staircase. As a ⊞ b is within ln 2 of
 * min(a, b), it has only about 2 ln 2 / step stairs, where a table of all pairs would have `steps` squared entries.
 */
export interface Staircases {
  /** Three to a stair: a runs from the first up to the second, and b from the third on. All index `Tails`. */
  readonly stairs: Int32Array;
  /** Where the stairs of each m end. */
  readonly ends: Int32Array;
}

export function staircasesOf({ step, steps }: LlrGrid): Staircases {
  const softPlus = (m: number): number => Math.log1p(Math.exp(-m * step)) / step;
  const rounded = (a: number, b: number): number =>
    Math.round(Math.min(a, b) + softPlus(a + b) - softPlus(Math.abs(a - b)));
  const stairs: number[] = [];
  const ends = new Int32Array(steps + 1);
  for (let m = 1; m <= steps; m++) {
    for (let a = m, b = steps + 1; a <= steps && b > m; a++) {
      if (rounded(a, b - 1) < m) continue;
      while (rounded(a, b - 1) >= m) b--;
      if (stairs.length > ends[m - 1]) stairs[stairs.length - 2] = 2 * a;
      stairs.push(2 * a, 2 * (steps + 1), 2 * b);
    }
    ends[m] = stairs.length;
  }
  return { stairs: Int32Array.from(stairs), ends };
}

/** Writes the tails of a ⊞ b, for independent a and b, to `out`. */
export function boxPlus(out: Tails, a: Tails, b: Tails, { stairs, ends }: Staircases): Tails {
  for (let m = 1, at = 0; m < ends.length; m++) {
    let both = 0;
    let excess = 0;
    for (const end = ends[m]; at < end; at += 3) {
      const from = stairs[at];
      const to = stairs[at + 1];
      const least = stairs[at + 2];
      both += (a[from] - a[to]) * b[least];
      excess += (a[from + 1] - a[to + 1]) * b[least + 1];
    }
    out[2 * m] = both;
    out[2 * m + 1] = excess;
  }
  return out;
}
