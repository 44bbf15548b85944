// The quantization of one block (Wang and He, Fig. 3). Belief propagation does not settle by itself, as many words are
// about as near. So whenever it gains less information than the pace asks for, bits are fixed to make up the rest.
import { exp2 } from "../../../core/math/float32.js";
import { log2 } from "../../../core/math/portable.js";
import { Random } from "../../../core/random.js";
import type { Backend } from "../../../wasm/backend.js";
import type { OnProgress } from "../../progress.js";
import { labelOf, squaredError } from "../noise.js";
import type { Course } from "../pace.js";
import { greedyDecisions, type LdgmDecimator, typicalDecisions } from "./decimators.js";
import { BIT_LANES, CERTAIN, firstSocket, type Graph, SYMBOL_LANES } from "./graph.js";
import { entropyTable, FULL_ENTROPY, ldgmPropagate } from "./propagate.js";
import { Recovery } from "./recovery.js";

export interface SearchPlan {
  readonly t: number;
  readonly iterations: number;
  readonly course: Course;
  readonly decimator: LdgmDecimator;
  readonly throttled: boolean;
  readonly recovery: boolean;
  readonly seed: number;
  readonly backend: Backend;
}

/** Keeps the draws of the typical decimator apart from those of the code. */
const DECIMATOR_STREAM = 1;
/** No label's weight is under 2^-40 of the best one's. */
const LEAST_EXPONENT = -40;

/** (110), in the layout of `ldgmPropagate`. */
function priorsOf(samples: Float64Array, t: number, { groups, labelBits }: Graph): Float32Array {
  const q = 1 << labelBits;
  const priors = new Float32Array(groups * q * SYMBOL_LANES).fill(1);
  for (let symbol = 0; symbol < samples.length; symbol++) {
    const y = samples[symbol];
    const lane = symbol % SYMBOL_LANES;
    const least = squaredError(y, Math.round(y), q);
    for (let level = 0; level < q; level++) {
      const exponent = Math.max(LEAST_EXPONENT, t * Math.LOG2E * (least - squaredError(y, level, q)));
      priors[(symbol - lane) * q + labelOf(level) * SYMBOL_LANES + lane] = exp2(Math.fround(exponent));
    }
  }
  return priors;
}

/** The messages of one block, and the bits that are fixed so far. */
class Search {
  readonly #graph: Graph;
  readonly messages: Int16Array;
  readonly beliefs: Float32Array;
  readonly decided: Int8Array;
  readonly #doubts: Int32Array;
  /** The information that one unit of doubt takes away. */
  readonly #unit: number;
  /** I_bc: the mean information in the messages from bits to checks. */
  information = 0;
  open: number;

  constructor(graph: Graph, k: number) {
    this.#graph = graph;
    this.messages = new Int16Array(graph.slotCount);
    for (const slot of graph.idle) this.messages[slot] = CERTAIN;
    this.beliefs = new Float32Array(graph.bits);
    this.decided = new Int8Array(graph.bits).fill(1, k);
    this.#doubts = new Int32Array(graph.bits);
    this.#unit = 1 / (k * graph.bitDegree * FULL_ENTROPY);
    this.open = k;
  }

  propagate(priors: Float32Array, backend: Backend): void {
    const doubts = this.#doubts;
    ldgmPropagate[backend](1, this.messages, this.beliefs, doubts, priors, this.decided, this.#graph, entropyTable());
    let total = 0;
    for (let bit = 0; bit < doubts.length; bit++) total += doubts[bit];
    this.information = 1 - total * this.#unit;
  }

  fix(bit: number, sign: number): void {
    const { bitDegree, slots } = this.#graph;
    const first = firstSocket(bit, bitDegree);
    for (let edge = 0; edge < bitDegree; edge++) this.messages[slots[first + edge * BIT_LANES]] = sign * CERTAIN;
    this.decided[bit] = sign;
    this.information += this.#doubts[bit] * this.#unit;
    this.open--;
  }
}

/** @param samples - In [0, q], in the order of the symbols. */
export function findBits(
  bits: Uint8Array,
  samples: Float64Array,
  graph: Graph,
  { t, iterations, course, decimator, throttled, recovery, seed, backend }: SearchPlan,
  onProgress: OnProgress,
): void {
  const search = new Search(graph, bits.length);
  const { messages, beliefs, decided } = search;
  const priors = priorsOf(samples, t, graph);
  const recoverer = recovery ? new Recovery(graph, t, samples) : undefined;
  const decisions = decimator === "greedy" ? greedyDecisions : typicalDecisions;
  const random = new Random(seed, DECIMATOR_STREAM);
  // Throttling takes some dozens of iterations to warm up. Past this many, the search has lost its way.
  const deadline = 4 * iterations + 100;
  let allowance = 0;
  let share = 0;
  for (let iteration = 1; search.open > 0; iteration++) {
    const goal = search.information + course.speedAt(search.information) / iterations;
    const isLast = goal >= 1 || iteration === deadline;
    recoverer?.adjust(priors, messages);
    search.propagate(priors, backend);
    // The bits of surprise in this iteration's decisions, delta.
    let surprise = 0;
    if (isLast || search.information < goal) {
      for (const [bit, sign] of decisions(beliefs, decided, random)) {
        search.fix(bit, sign);
        if (throttled) surprise += 1 - log2(1 + sign * beliefs[bit]);
        if (!isLast && (search.information >= goal || surprise > allowance)) break;
      }
    }
    allowance = Math.max(0.8 * allowance, 1.25 * surprise);
    share = Math.max(share, course.shareAt(search.information));
    onProgress(share);
  }
  for (let bit = 0; bit < bits.length; bit++) bits[bit] = decided[bit] < 0 ? 1 : 0;
}
