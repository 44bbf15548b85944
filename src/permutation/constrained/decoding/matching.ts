// Edmonds' matching of least cost on a complete graph, in O(n^3): one alternating tree grows from each free vertex.
// While it grows, the dual of a node is its stored value plus its label times `time`, so no step updates them all.
// Each step acts on the event that is due first and none tests for a tight edge, so rounding cannot stall it.
import { Blossoms } from "./blossoms.js";
import { cheapest, CLOSED, lower } from "./rows.js";

const OUTER = 1;
const FREE = 0;
const INNER = -1;

export class Matching extends Blossoms {
  #costs: Float64Array = new Float64Array(0);
  #time = 0;
  /** The outer vertex that can first afford to stay single, and when. */
  #single = 0;
  #singleTime = 0;
  #stamp = 0;

  // By vertex. The two copies of its price are CLOSED unless it has that label.
  readonly #price = new Float64Array(this.n);
  readonly #freePrice = new Float64Array(this.n);
  readonly #outerPrice = new Float64Array(this.n);
  readonly #noPrice = new Float64Array(this.n);
  /** The least cost less price of an edge from any outer vertex. */
  readonly #reach = new Float64Array(this.n);

  // By the base of a top node.
  /** As `#reach`, from this outer node alone. */
  readonly #reaches = new Float64Array(this.n * this.n);
  /** When an outer node meets another, at its `#partner`, or when an inner blossom's dual runs out. */
  readonly #due = new Float64Array(this.n);
  readonly #partner = new Int32Array(this.n);

  // By node.
  readonly #label = new Int32Array(2 * this.n);
  readonly #dual = new Float64Array(2 * this.n);
  readonly #stamps = new Int32Array(2 * this.n);
  /** The edge by which the tree enters an inner node. */
  readonly #from = new Int32Array(2 * this.n);
  readonly #to = new Int32Array(2 * this.n);

  /**
   * Writes the mate of each vertex.
   * @param costs - n by n, symmetric and not negative. A single vertex costs half its diagonal entry, which may be
   *   Infinity if n is even.
   */
  solve(word: Uint16Array, costs: Float64Array): void {
    this.#costs = costs;
    this.reset();
    this.#price.fill(0);
    this.#freePrice.fill(0);
    this.#outerPrice.fill(CLOSED);
    this.#stamps.fill((this.#stamp = 0));
    for (let root = 0; root < this.n; root++) {
      if (this.mate[root] >= 0) continue;
      this.#time = 0;
      this.#singleTime = Infinity;
      this.#reach.fill(Infinity);
      this.#due.fill(Infinity);
      this.#scan(root);
      while (this.mate[root] < 0) this.#step();
      for (let v = 0; v < this.n; v++) if (this.#label[this.top[v]] !== FREE) this.#relabel(this.top[v], FREE);
    }
    word.set(this.mate);
  }

  #step(): void {
    const v = cheapest(this.#reach, 0, this.#freePrice);
    const base = cheapest(this.#due, 0, this.#noPrice);
    const reachTime = v < 0 ? Infinity : this.#reach[v] - this.#price[v];
    const dueTime = base < 0 ? Infinity : this.#due[base];
    this.#time = Math.min(this.#singleTime, reachTime, dueTime);
    if (this.#time === this.#singleTime) this.#augment(this.#single, this.#single);
    else if (this.#time === reachTime) this.#meet(cheapest(this.#costs, v * this.n, this.#outerPrice), v);
    else if (this.#label[this.top[base]] === INNER) this.#expand(this.top[base]);
    else this.#shrink(this.#nearestMember(this.top[base], this.#partner[base]), this.#partner[base]);
  }

  /** Makes `node` a top node with this label. @returns The count of its `members`. */
  #relabel(node: number, label: number): number {
    const change = (this.#label[node] - label) * this.#time;
    this.#label[node] = label;
    this.#dual[node] += change;
    const count = this.collect(node, 0);
    for (let i = 0; i < count; i++) {
      const v = this.members[i];
      const price = (this.#price[v] += change);
      this.top[v] = node;
      this.#freePrice[v] = label === FREE ? price : CLOSED;
      this.#outerPrice[v] = label === OUTER ? price : CLOSED;
    }
    return count;
  }

  /** Makes `node` outer, and takes in the edges of its vertices. */
  #scan(node: number): void {
    const { n } = this;
    const row = this.base[node] * n;
    const count = this.#relabel(node, OUTER);
    this.#reaches.fill(Infinity, row, row + n);
    for (let i = 0; i < count; i++) {
      const u = this.members[i];
      lower(this.#reaches, row, this.#costs, u * n, this.#price[u], n);
      const time = this.#costs[u * n + u] / 2 - this.#price[u];
      if (time >= this.#singleTime) continue;
      this.#single = u;
      this.#singleTime = time;
    }
    lower(this.#reach, 0, this.#reaches, row, 0, n);
  }

  /** Finds the first edge to another outer node. Nodes that turn outer later look out for this one. */
  #watch(node: number): void {
    const base = this.base[node];
    const row = base * this.n;
    for (let i = this.collect(node, 0) - 1; i >= 0; i--) this.#reaches[row + this.members[i]] = Infinity;
    const v = (this.#partner[base] = cheapest(this.#reaches, row, this.#outerPrice));
    this.#due[base] = v < 0 ? Infinity : (this.#reaches[row + v] - this.#price[v]) / 2;
  }

  #nearestMember(node: number, v: number): number {
    let nearest = 0;
    for (let i = this.collect(node, 0) - 1, least = Infinity; i >= 0; i--) {
      const u = this.members[i];
      const reach = this.#costs[v * this.n + u] - this.#price[u];
      if (reach >= least) continue;
      least = reach;
      nearest = u;
    }
    return nearest;
  }

  /** The outer vertex u has reached the free vertex v. */
  #meet(u: number, v: number): void {
    const base = this.base[this.top[v]];
    const mate = this.mate[base];
    if (mate >= 0 && mate !== base) {
      this.#enter(u, v);
      this.#scan(this.top[mate]);
      this.#watch(this.top[mate]);
    } else {
      this.rebase(this.top[v], v);
      this.mate[v] = u;
      this.#augment(u, v);
    }
  }

  #enter(u: number, v: number): void {
    const node = this.top[v];
    this.#relabel(node, INNER);
    this.#from[node] = u;
    this.#to[node] = v;
    if (node >= this.n) this.#due[this.base[node]] = this.#dual[node];
  }

  /** Gives the outer vertex u the mate v, and flips the path from u to the root. */
  #augment(u: number, v: number): void {
    for (;;) {
      const oldMate = this.mate[this.base[this.top[u]]];
      this.rebase(this.top[u], u);
      this.mate[u] = v;
      if (oldMate < 0) return;
      const inner = this.top[oldMate];
      u = this.#from[inner];
      v = this.#to[inner];
      this.rebase(inner, v);
      this.mate[v] = u;
    }
  }

  /** The next outer node towards the root, or -1. */
  #above(node: number): number {
    const mate = this.mate[this.base[node]];
    return mate < 0 ? -1 : this.top[this.#from[this.top[mate]]];
  }

  /** Links the tree's path from `node` up to `stem` into a ring. */
  #joinUp(node: number, stem: number, side: number): void {
    for (; node !== stem; node = this.#above(node)) {
      const mate = this.mate[this.base[node]];
      this.join(this.base[node], mate, side);
      this.join(this.#to[this.top[mate]], this.#from[this.top[mate]], side);
    }
  }

  /** The edge between two outer vertices closes a ring, which becomes one outer node. */
  #shrink(u: number, v: number): void {
    const { n } = this;
    const stamp = ++this.#stamp;
    for (let node = this.top[u]; node >= 0; node = this.#above(node)) this.#stamps[node] = stamp;
    let stem = this.top[v];
    while (this.#stamps[stem] !== stamp) stem = this.#above(stem);
    this.join(u, v, 0);
    this.#joinUp(this.top[v], stem, 0);
    this.#joinUp(this.top[u], stem, 1);

    const blossom = this.open(stem);
    let child = stem;
    do {
      if (this.#label[child] === INNER) this.#scan(child);
      lower(this.#reaches, this.base[stem] * n, this.#reaches, this.base[child] * n, 0, n);
      this.#due[this.base[child]] = Infinity;
      this.#dual[child] += this.#time;
      this.#label[child] = FREE;
      this.parent[child] = blossom;
      child = this.neighbour[2 * child];
    } while (child !== stem);
    this.#label[blossom] = OUTER;
    this.#dual[blossom] = -this.#time;
    this.#relabel(blossom, OUTER);
    this.#watch(blossom);
  }

  /** Dissolves an inner blossom. The even way round its ring stays in the tree, and the rest is free. */
  #expand(blossom: number): void {
    const first = this.first[blossom];
    this.#relabel(blossom, FREE);
    this.#due[this.base[blossom]] = Infinity;
    this.base[blossom] = -1;
    let child = first;
    do {
      this.#relabel(child, FREE);
      child = this.neighbour[2 * child];
    } while (child !== first);

    let u = this.#from[blossom];
    let v = this.#to[blossom];
    const side = this.matchedSide(this.top[v]);
    while (this.top[v] !== first) {
      this.#meet(u, v);
      const outer = this.neighbour[2 * this.top[v] + side];
      u = this.port[2 * outer + side];
      v = this.port[2 * this.neighbour[2 * outer + side] + 1 - side];
    }
    this.#enter(u, v);
  }
}
