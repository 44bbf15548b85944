// The twin of `Matching`.
import {
  base,
  collect,
  first,
  join,
  matchedSide,
  mate,
  members,
  neighbour,
  open,
  parent,
  port,
  prepareBlossoms,
  rebase,
  reset,
  top,
} from "./blossoms";
import { cheapest, clearPrices, CLOSED, Doubles, fill, Ints, lower, n, takeDoubles, takeInts } from "./rows";

/** The work space, in rows of doubles, besides the n of `reaches`. */
export const MATCHING_ROWS = 21;

const OUTER = 1;
const FREE = 0;
const INNER = -1;

let time: f64 = 0;
let single = 0;
let singleTime: f64 = 0;
let stamp = 0;
let costs = changetype<Doubles>(0);
let price = changetype<Doubles>(0);
let freePrice = changetype<Doubles>(0);
let outerPrice = changetype<Doubles>(0);
let noPrice = changetype<Doubles>(0);
let reach = changetype<Doubles>(0);
let reaches = changetype<Doubles>(0);
let due = changetype<Doubles>(0);
let dual = changetype<Doubles>(0);
let partner = changetype<Ints>(0);
let label = changetype<Ints>(0);
let stamps = changetype<Ints>(0);
let from = changetype<Ints>(0);
let to = changetype<Ints>(0);

export function prepareMatching(): void {
  prepareBlossoms();
  price = takeDoubles(1);
  freePrice = takeDoubles(1);
  outerPrice = takeDoubles(1);
  noPrice = takeDoubles(1);
  reach = takeDoubles(1);
  reaches = takeDoubles(n);
  due = takeDoubles(1);
  dual = takeDoubles(2);
  partner = takeInts(1);
  label = takeInts(2);
  stamps = takeInts(2);
  from = takeInts(2);
  to = takeInts(2);
  clearPrices(noPrice);
}

export function solveMatching(word: usize, matrix: Doubles): void {
  costs = matrix;
  reset();
  clearPrices(price);
  clearPrices(freePrice);
  fill(outerPrice, CLOSED);
  stamp = 0;
  for (let node = 0; node < 2 * n; node++) {
    stamps[node] = 0;
    label[node] = FREE;
  }
  for (let root = 0; root < n; root++) {
    if (mate[root] >= 0) continue;
    time = 0;
    singleTime = Infinity;
    fill(reach, Infinity);
    fill(due, Infinity);
    scan(root);
    while (mate[root] < 0) step();
    for (let v = 0; v < n; v++) if (label[top[v]] != FREE) relabel(top[v], FREE);
  }
  for (let v = 0; v < n; v++) store<u16>(word + 2 * v, mate[v]);
}

function step(): void {
  const v = cheapest(reach, freePrice);
  const at = cheapest(due, noPrice);
  const reachTime = v < 0 ? Infinity : reach[v] - price[v];
  const dueTime = at < 0 ? Infinity : due[at];
  time = min(singleTime, min(reachTime, dueTime));
  if (time == singleTime) augment(single, single);
  else if (time == reachTime) meet(cheapest(costs.row(v), outerPrice), v);
  else if (label[top[at]] == INNER) expand(top[at]);
  else shrink(nearestMember(top[at], partner[at]), partner[at]);
}

function relabel(node: i32, kind: i32): i32 {
  const change = f64(label[node] - kind) * time;
  label[node] = kind;
  dual[node] += change;
  const count = collect(node, 0);
  for (let i = 0; i < count; i++) {
    const v = members[i];
    const value = price[v] + change;
    price[v] = value;
    top[v] = node;
    freePrice[v] = kind == FREE ? value : CLOSED;
    outerPrice[v] = kind == OUTER ? value : CLOSED;
  }
  return count;
}

function scan(node: i32): void {
  const row = reaches.row(base[node]);
  const count = relabel(node, OUTER);
  fill(row, Infinity);
  for (let i = 0; i < count; i++) {
    const u = members[i];
    lower(row, costs.row(u), price[u]);
    const when = costs.row(u)[u] / 2 - price[u];
    if (when >= singleTime) continue;
    single = u;
    singleTime = when;
  }
  lower(reach, row, 0);
}

function watch(node: i32): void {
  const at = base[node];
  const row = reaches.row(at);
  for (let i = collect(node, 0) - 1; i >= 0; i--) row[members[i]] = Infinity;
  const v = cheapest(row, outerPrice);
  partner[at] = v;
  due[at] = v < 0 ? Infinity : (row[v] - price[v]) / 2;
}

function nearestMember(node: i32, v: i32): i32 {
  let nearest = 0;
  for (let i = collect(node, 0) - 1, least: f64 = Infinity; i >= 0; i--) {
    const u = members[i];
    const value = costs.row(v)[u] - price[u];
    if (value >= least) continue;
    least = value;
    nearest = u;
  }
  return nearest;
}

function meet(u: i32, v: i32): void {
  const at = base[top[v]];
  const other = mate[at];
  if (other >= 0 && other != at) {
    enter(u, v);
    scan(top[other]);
    watch(top[other]);
  } else {
    rebase(top[v], v);
    mate[v] = u;
    augment(u, v);
  }
}

function enter(u: i32, v: i32): void {
  const node = top[v];
  relabel(node, INNER);
  from[node] = u;
  to[node] = v;
  if (node >= n) due[base[node]] = dual[node];
}

function augment(u: i32, v: i32): void {
  for (;;) {
    const oldMate = mate[base[top[u]]];
    rebase(top[u], u);
    mate[u] = v;
    if (oldMate < 0) return;
    const inner = top[oldMate];
    u = from[inner];
    v = to[inner];
    rebase(inner, v);
    mate[v] = u;
  }
}

function above(node: i32): i32 {
  const other = mate[base[node]];
  return other < 0 ? -1 : top[from[top[other]]];
}

function joinUp(node: i32, stem: i32, side: i32): void {
  for (; node != stem; node = above(node)) {
    const other = mate[base[node]];
    join(base[node], other, side);
    join(to[top[other]], from[top[other]], side);
  }
}

function shrink(u: i32, v: i32): void {
  const mark = ++stamp;
  for (let node = top[u]; node >= 0; node = above(node)) stamps[node] = mark;
  let stem = top[v];
  while (stamps[stem] != mark) stem = above(stem);
  join(u, v, 0);
  joinUp(top[v], stem, 0);
  joinUp(top[u], stem, 1);

  const blossom = open(stem);
  let child = stem;
  do {
    if (label[child] == INNER) scan(child);
    lower(reaches.row(base[stem]), reaches.row(base[child]), 0);
    due[base[child]] = Infinity;
    dual[child] += time;
    label[child] = FREE;
    parent[child] = blossom;
    child = neighbour[2 * child];
  } while (child != stem);
  label[blossom] = OUTER;
  dual[blossom] = -time;
  relabel(blossom, OUTER);
  watch(blossom);
}

function expand(blossom: i32): void {
  const end = first[blossom];
  relabel(blossom, FREE);
  due[base[blossom]] = Infinity;
  base[blossom] = -1;
  let child = end;
  do {
    relabel(child, FREE);
    child = neighbour[2 * child];
  } while (child != end);

  let u = from[blossom];
  let v = to[blossom];
  const side = matchedSide(top[v]);
  while (top[v] != end) {
    meet(u, v);
    const outer = neighbour[2 * top[v] + side];
    u = port[2 * outer + side];
    v = port[2 * neighbour[2 * outer + side] + 1 - side];
  }
  enter(u, v);
}
