// A matching and its nested blossoms. Nodes below n are vertices. A node from n up is a blossom: an odd ring of nodes,
// matched in pairs but for the one that holds its base.

export class Blossoms {
  readonly n: number;
  /** For each vertex: -1 until it is matched, and itself if it stays single. */
  readonly mate: Int32Array;
  /** The outermost node around each vertex. */
  readonly top: Int32Array;
  readonly base: Int32Array;
  readonly parent: Int32Array;
  /** The child that holds the base. */
  readonly first: Int32Array;
  /** At 2 node + side: the neighbour in the ring on side 0 or 1, and the node's own end of the edge to it. */
  readonly neighbour: Int32Array;
  readonly port: Int32Array;
  /** Filled by `collect`. */
  readonly members: Int32Array;

  constructor(n: number) {
    this.n = n;
    this.mate = new Int32Array(n);
    this.top = new Int32Array(n);
    this.members = new Int32Array(n);
    this.base = new Int32Array(2 * n);
    this.parent = new Int32Array(2 * n);
    this.first = new Int32Array(2 * n);
    this.neighbour = new Int32Array(4 * n);
    this.port = new Int32Array(4 * n);
  }

  reset(): void {
    for (let v = 0; v < this.n; v++) {
      this.top[v] = this.base[v] = v;
      this.mate[v] = this.base[this.n + v] = -1;
    }
  }

  /** A new blossom, with the base of `stem`. Setting its base to -1 frees it. */
  open(stem: number): number {
    let blossom = this.n;
    while (this.base[blossom] >= 0) blossom++;
    this.first[blossom] = stem;
    this.base[blossom] = this.base[stem];
    return blossom;
  }

  /** Puts the vertices of `node` into `members`, from `count` on. @returns The new count. */
  collect(node: number, count: number): number {
    if (node < this.n) {
      this.members[count] = node;
      return count + 1;
    }
    let child = this.first[node];
    do {
      count = this.collect(child, count);
      child = this.neighbour[2 * child];
    } while (child !== this.first[node]);
    return count;
  }

  /** Makes the top node of v the neighbour on `side` of that of u. */
  join(u: number, v: number, side: number): void {
    const here = 2 * this.top[u] + side;
    const there = 2 * this.top[v] + 1 - side;
    this.neighbour[here] = this.top[v];
    this.neighbour[there] = this.top[u];
    this.port[here] = u;
    this.port[there] = v;
  }

  /** The side on which a child is matched. That way round, the first child is an even number of steps away. */
  matchedSide(child: number): number {
    return this.mate[this.port[2 * child]] === this.port[2 * this.neighbour[2 * child] + 1] ? 0 : 1;
  }

  /** Matches the inside of `node` anew, so that `vertex` is its base. */
  rebase(node: number, vertex: number): void {
    if (node < this.n) return;
    let holder = vertex;
    while (this.parent[holder] !== node) holder = this.parent[holder];
    const side = this.matchedSide(holder);
    this.rebase(holder, vertex);
    for (let child = holder; child !== this.first[node];) {
      const passed = this.neighbour[2 * child + side];
      child = this.neighbour[2 * passed + side];
      const u = this.port[2 * passed + side];
      const v = this.port[2 * child + 1 - side];
      this.rebase(passed, u);
      this.rebase(child, v);
      this.mate[u] = v;
      this.mate[v] = u;
    }
    this.first[node] = holder;
    this.base[node] = vertex;
  }
}
