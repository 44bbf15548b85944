// The voting estimators of the shift map for q = 2 and 3 (Chee and Purkayastha, Algorithms 4.7 and 5.6). Each earlier
// entry votes by how it compares with a digit's own, so all that is needed is how many voters lie below a value.
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";

export interface Election {
  q: number;
  n: number;
  /** How many entries vote. With n, all do. */
  votes: number;
  /** Whether those are the most reliable, and not just the nearest. */
  byReliability: boolean;
}

interface Voters {
  count: number;
  clear(): void;
  admit(value: number, reliability: number): void;
  below(value: number): number;
}

/** All the entries so far, in a Fenwick tree. */
class Everyone implements Voters {
  count = 0;
  readonly #tree: Int32Array;

  constructor(n: number) {
    this.#tree = new Int32Array(n + 1);
  }

  clear(): void {
    this.count = 0;
    this.#tree.fill(0);
  }

  admit(value: number): void {
    const tree = this.#tree;
    for (let node = value + 1; node < tree.length; node += node & -node) tree[node]++;
    this.count++;
  }

  below(value: number): number {
    const tree = this.#tree;
    let total = 0;
    for (let node = value; node > 0; node &= node - 1) total += tree[node];
    return total;
  }
}

/** The last `count` of a list that is kept in rising order of reliability. Of equals, the nearer one stays. */
class Panel implements Voters {
  count = 0;
  #end = 0;
  readonly #seats: number;
  readonly #values: Int32Array;
  readonly #reliabilities: Float64Array;

  constructor(n: number, seats: number) {
    this.#seats = seats;
    this.#values = new Int32Array(n);
    this.#reliabilities = new Float64Array(n);
  }

  clear(): void {
    this.count = this.#end = 0;
  }

  admit(value: number, reliability: number): void {
    const values = this.#values;
    const reliabilities = this.#reliabilities;
    let at = this.#end++;
    for (const first = at - this.count; at > first && reliabilities[at - 1] > reliability; at--) {
      values[at] = values[at - 1];
      reliabilities[at] = reliabilities[at - 1];
    }
    values[at] = value;
    reliabilities[at] = reliability;
    if (this.count < this.#seats) this.count++;
  }

  below(value: number): number {
    const values = this.#values;
    let total = 0;
    for (let i = this.#end - this.count; i < this.#end; i++) total += (values[i] - value) >>> 31;
    return total;
  }
}

/** An equal value votes for 0. */
function voteOnBit(voters: Voters, value: number): number {
  const lead = voters.count - 2 * voters.below(value + 1);
  return lead === 0 ? -1 : -lead >>> 31;
}

/** A voter that fits none of the three patterns of Lemma 5.5 abstains. */
function voteOnTrit(voters: Voters, first: number, second: number): number {
  const isFalling = first > second;
  const zeros = voters.below(isFalling ? second : first);
  const ones = isFalling ? voters.below(first) - voters.below(second + 1) : 0;
  const twos = voters.count - voters.below((isFalling ? first : second) + 1);
  if (zeros > ones && zeros > twos) return 0;
  if (ones > zeros && ones > twos) return 1;
  return twos > zeros && twos > ones ? 2 : -1;
}

/** `reliability` is empty unless the election is by it. NaN is the least reliable. */
export const shiftVote = kernel(
  binary,
  "shiftVote",
  ["out", "in", "in", "table"],
  (blocks, estimates: Int32Array, received: Int32Array, reliability: Float64Array, election: Election) => {
    const { q, n, votes, byReliability } = election;
    const voters: Voters = votes < n ? new Panel(n, votes) : new Everyone(n);
    for (let start = 0, to = 0; start < blocks * n; start += n) {
      voters.clear();
      for (let at = start, next = start + 1; next < start + n; next += q - 1) {
        for (; at < next; at++) {
          const given = byReliability ? reliability[at] : 0;
          if (received[at] >>> 0 < n) voters.admit(received[at], Number.isNaN(given) ? -Infinity : given);
        }
        const first = received[next];
        const last = received[next + q - 2];
        if (first >>> 0 >= n || last >>> 0 >= n) estimates[to++] = -1;
        else estimates[to++] = q === 2 ? voteOnBit(voters, first) : voteOnTrit(voters, first, last);
      }
    }
  },
);
