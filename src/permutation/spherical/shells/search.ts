// Finds the largest classes of a shell around its Boltzmann composition (Rafie Borujeny et al., Sec. V-C), and exactly.
//
// With mu the Boltzmann counts, the sum of m ln mu is the same for every class m of the shell. So ln size is a constant
// less the sum of the costs ln m! - m ln mu, each of which is least at floor(mu) and grows on both sides. The classes
// within a bound on that sum are the largest ones, and the bound grows until they are enough.
import { ShapecodeError } from "../../../core/errors.js";
import { multinomial } from "../../../core/math/bigints.js";
import { log } from "../../../core/math/portable.js";
import type { TypeClass } from "../union.js";
import { type Shell, solveBoltzmann } from "./boltzmann.js";

const MAX_CLASSES = 2 ** 19;
/** Of the classes times their length. */
const MAX_TOTAL_LENGTH = 2 ** 26;
const MAX_STEPS = 2 ** 28;
/** Far more than the rounding of a sum of costs. */
const DOUBT = 1e-6;

/** The square of amplitude a is 8 weight + 1. */
const weightOf = (amplitude: number): number => (amplitude * (amplitude + 1)) / 2;

/** For each count from 0 to n, its cost above that of the best. */
function costsOf(logMean: number, logs: Float64Array): Float64Array {
  const costs = new Float64Array(logs.length);
  for (let count = 1; count < costs.length; count++) costs[count] = costs[count - 1] + logs[count] - logMean;
  const least = costs.reduce((a, b) => Math.min(a, b));
  return costs.map((cost) => cost - least);
}

class ClassSearch {
  /** The classes within the last bound. */
  found: { composition: number[]; cost: number }[] = [];
  /** The least cost that the last bound cut off. */
  nextBound = 0;
  readonly #shell: Shell;
  readonly #costs: Float64Array[];
  readonly #cheapest: number[];
  readonly #counts: number[];
  readonly #refuse: (what: string) => never;
  #bound = 0;
  #steps = 0;

  constructor(shell: Shell, logCounts: number[], refuse: (what: string) => never) {
    const logs = Float64Array.from({ length: shell.n + 1 }, (_, count) => log(count));
    this.#shell = shell;
    this.#costs = logCounts.map((logMean) => costsOf(logMean, logs));
    this.#cheapest = this.#costs.map((costs) => costs.indexOf(0));
    this.#counts = logCounts.map(() => 0);
    this.#refuse = refuse;
  }

  run(bound: number): void {
    const { n, energy, amplitudes } = this.#shell;
    [this.found, this.nextBound, this.#bound] = [[], Infinity, bound];
    this.#choose(amplitudes - 1, n, (energy - n) / 8, 0);
  }

  /** Tries the counts of one amplitude that leave the lower ones a chance, outward from the cheapest. */
  #choose(amplitude: number, left: number, weight: number, spent: number): void {
    if (amplitude < 0) {
      this.#keep(spent);
      return;
    }
    const low = amplitude === 0 ? left : Math.max(0, Math.ceil((weight - left * weightOf(amplitude - 1)) / amplitude));
    const high = amplitude === 0 ? left : Math.min(left, Math.floor(weight / weightOf(amplitude)));
    const start = Math.max(low, Math.min(high, this.#cheapest[amplitude]));
    for (let step = 1; step >= -1; step -= 2) {
      for (let count = step > 0 ? start : start - 1; low <= count && count <= high; count += step) {
        if (++this.#steps > MAX_STEPS) this.#refuse(`${MAX_STEPS} steps`);
        const cost = spent + this.#costs[amplitude][count];
        if (cost > this.#bound) {
          this.nextBound = Math.min(this.nextBound, cost);
          break;
        }
        this.#counts[amplitude] = count;
        this.#choose(amplitude - 1, left - count, weight - count * weightOf(amplitude), cost);
      }
    }
  }

  #keep(cost: number): void {
    const most = Math.min(MAX_CLASSES, Math.floor(MAX_TOTAL_LENGTH / Math.max(this.#shell.n, 8 * this.#counts.length)));
    if (this.found.push({ composition: [...this.#counts], cost }) > most) this.#refuse(`${most} classes`);
  }
}

function largestFirst(a: TypeClass, b: TypeClass): number {
  if (a.size !== b.size) return a.size > b.size ? -1 : 1;
  const at = a.composition.findIndex((count, amplitude) => count !== b.composition[amplitude]);
  return a.composition[at] - b.composition[at];
}

/** The `wanted` largest classes, or all if they are fewer. Those of equal size are in lexicographic order. */
export function largestClasses(owner: string, shell: Shell, wanted = Infinity): TypeClass[] {
  const { n, energy, amplitudes } = shell;
  const search = new ClassSearch(shell, solveBoltzmann(owner, shell).logCounts, (what) => {
    const advice = wanted === Infinity ? "set classes to keep only the largest" : "use fewer classes or amplitudes";
    throw new ShapecodeError("TOO_LARGE", `${owner}: the search of this shell passes ${what}; ${advice}`);
  });
  const isOnGrid = (energy - n) % 8 === 0;
  // The classes within a bound grow as its power amplitudes / 2, so each round finds a few times more.
  for (let bound = wanted === Infinity ? Infinity : 0; isOnGrid;) {
    search.run(bound + DOUBT);
    if (search.nextBound === Infinity || search.found.filter(({ cost }) => cost <= bound).length >= wanted) break;
    bound = Math.max(search.nextBound, bound * (1 + 2 / amplitudes));
  }
  if (search.found.length === 0) {
    const hint = isOnGrid ? "" : "; every energy is n plus a multiple of 8";
    const message = `${owner}: the shell is empty, as no ${n} of ${amplitudes} amplitudes have energy ${energy}${hint}`;
    throw new ShapecodeError("OUT_OF_RANGE", message);
  }
  const classes = search.found.map(({ composition }) => ({ composition, size: multinomial(composition) }));
  return classes.sort(largestFirst).slice(0, wanted);
}
