// The twin of `Blossoms`.
import { Ints, n, takeInts } from "./rows";

export let mate = changetype<Ints>(0);
export let top = changetype<Ints>(0);
export let members = changetype<Ints>(0);
export let base = changetype<Ints>(0);
export let parent = changetype<Ints>(0);
export let first = changetype<Ints>(0);
export let neighbour = changetype<Ints>(0);
export let port = changetype<Ints>(0);

export function prepareBlossoms(): void {
  mate = takeInts(1);
  top = takeInts(1);
  members = takeInts(1);
  base = takeInts(2);
  parent = takeInts(2);
  first = takeInts(2);
  neighbour = takeInts(4);
  port = takeInts(4);
}

export function reset(): void {
  for (let v = 0; v < n; v++) {
    top[v] = v;
    base[v] = v;
    mate[v] = -1;
    base[n + v] = -1;
  }
}

export function open(stem: i32): i32 {
  let blossom = n;
  while (base[blossom] >= 0) blossom++;
  first[blossom] = stem;
  base[blossom] = base[stem];
  return blossom;
}

export function collect(node: i32, count: i32): i32 {
  if (node < n) {
    members[count] = node;
    return count + 1;
  }
  let child = first[node];
  do {
    count = collect(child, count);
    child = neighbour[2 * child];
  } while (child != first[node]);
  return count;
}

export function join(u: i32, v: i32, side: i32): void {
  const here = 2 * top[u] + side;
  const there = 2 * top[v] + 1 - side;
  neighbour[here] = top[v];
  neighbour[there] = top[u];
  port[here] = u;
  port[there] = v;
}

export function matchedSide(child: i32): i32 {
  return mate[port[2 * child]] == port[2 * neighbour[2 * child] + 1] ? 0 : 1;
}

export function rebase(node: i32, vertex: i32): void {
  if (node < n) return;
  let holder = vertex;
  while (parent[holder] != node) holder = parent[holder];
  const side = matchedSide(holder);
  rebase(holder, vertex);
  for (let child = holder; child != first[node];) {
    const passed = neighbour[2 * child + side];
    child = neighbour[2 * passed + side];
    const u = port[2 * passed + side];
    const v = port[2 * child + 1 - side];
    rebase(passed, u);
    rebase(child, v);
    mate[u] = v;
    mate[v] = u;
  }
  first[node] = holder;
  base[node] = vertex;
}
