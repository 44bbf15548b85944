// SIMD twin of src/permutation/maps/vote.ts. In place of the Fenwick tree stands one with 16 branches, whose nodes hold
// running totals: a level costs four vector additions to update and one load to read, and no branch depends on the data.
import { clearVectors, int32At } from "../../core/memory";

@unmanaged
export class Election {
  byReliability: i32;
  n: i32;
  q: i32;
  votes: i32;
}

/** From entry 15 - b on: what a value in branch b adds to the totals of its node. */
const STEPS = memory.data<i32>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
]);

// Who votes.
const EVERYONE = 0;
const NEAREST = 1;
const MOST_RELIABLE = 2;

/** Of a level whose highest entry is `top`. */
@inline
function levelBytes(top: i32): usize {
  return 4 * ((top | 15) + 1);
}

function treeBytes(top: i32): usize {
  return top > 0 ? levelBytes(top) + treeBytes(top >> 4) : 0;
}

@inline
function addVector(to: usize, from: usize): void {
  v128.store(to, i32x4.add(v128.load(to), v128.load(from)));
}

@inline
function addToTree(level: usize, top: i32, value: i32): void {
  for (; top > 0; level += levelBytes(top), top >>= 4, value >>= 4) {
    const node = level + 4 * (value & ~15);
    const steps = STEPS + 4 * (~value & 15);
    addVector(node, steps);
    if (top < 4) return;
    addVector(node + 16, steps + 16);
    addVector(node + 32, steps + 32);
    addVector(node + 48, steps + 48);
  }
}

/** Puts a voter among the `count` that end at `end`, in the order of reliability. */
@inline
function addToPanel(values: usize, reliabilities: usize, end: i32, count: i32, value: i32, given: f64): void {
  const reliability = isNaN(given) ? -Infinity : given;
  let at = end;
  for (; at > end - count && load<f64>(reliabilities + 8 * (at - 1)) > reliability; at--) {
    store<i32>(values + 4 * at, int32At(values, at - 1));
    store<f64>(reliabilities + 8 * at, load<f64>(reliabilities + 8 * (at - 1)));
  }
  store<i32>(values + 4 * at, value);
  store<f64>(reliabilities + 8 * at, reliability);
}

/** How many of `count` voters lie below a value. `voters` is the tree over 0 to `top`, or else their list. */
@inline
function below(who: i32, voters: usize, top: i32, count: i32, value: i32): i32 {
  let total = 0;
  if (who == EVERYONE) {
    if (value > top) return count;
    for (; top > 0; voters += levelBytes(top), top >>= 4, value >>= 4) total += int32At(voters, value);
    return total;
  }
  // The newest are read singly, as a vector load would wait for their stores.
  for (; count >= 8; count -= 4, voters += 16) {
    total += popcnt(i32x4.bitmask(i32x4.lt_s(v128.load(voters), i32x4.splat(value))));
  }
  for (; count > 0; count--, voters += 4) total += i32(load<i32>(voters) < value);
  return total;
}

@inline
function voteOnTrit(who: i32, voters: usize, top: i32, count: i32, first: i32, second: i32): i32 {
  const zeros = below(who, voters, top, count, min(first, second));
  const ones = max(0, below(who, voters, top, count, first) - below(who, voters, top, count, second + 1));
  const twos = count - below(who, voters, top, count, max(first, second) + 1);
  return i32(zeros > max(ones, twos)) + 2 * i32(ones > max(zeros, twos)) + 3 * i32(twos > max(zeros, ones)) - 1;
}

@inline
function elect(
  who: i32,
  q: i32,
  estimates: usize,
  received: usize,
  reliability: usize,
  election: Election,
  work: usize,
): void {
  const n = election.n;
  const votes = election.votes;
  if (who == EVERYONE) clearVectors(work, treeBytes(n - 1));
  let end = 0;
  for (let at = 0, next = 1; next < n; next += q - 1, estimates += 4) {
    do {
      const value = int32At(received, at);
      if (u32(value) >= u32(n)) continue;
      if (who == EVERYONE) addToTree(work, n - 1, value);
      else if (who == NEAREST) store<i32>(work + 4 * end, value);
      else addToPanel(work, work + 8 * n, end, min(end, votes), value, load<f64>(reliability + 8 * at));
      end++;
    } while (++at < next);
    const count = min(end, votes);
    const voters = who == EVERYONE ? work : work + 4 * (end - count);
    const first = int32At(received, next);
    const last = int32At(received, next + q - 2);
    if (max<u32>(first, last) >= u32(n)) {
      store<i32>(estimates, -1);
    } else if (q == 2) {
      const lead = count - 2 * below(who, voters, n - 1, count, first + 1);
      store<i32>(estimates, i32(lead > 0) - i32(lead == 0));
    } else {
      store<i32>(estimates, voteOnTrit(who, voters, n - 1, count, first, last));
    }
  }
}

@inline
function electOver(
  q: i32,
  estimates: usize,
  received: usize,
  reliability: usize,
  election: Election,
  work: usize,
): void {
  if (election.votes == election.n) elect(EVERYONE, q, estimates, received, reliability, election, work);
  else if (election.byReliability) elect(MOST_RELIABLE, q, estimates, received, reliability, election, work);
  else elect(NEAREST, q, estimates, received, reliability, election, work);
}

export function shiftVoteWork(election: Election): usize {
  return election.votes == election.n ? treeBytes(election.n - 1) : 16 * election.n;
}

export function shiftVote(
  blocks: i32,
  estimates: usize,
  received: usize,
  reliability: usize,
  election: Election,
  work: usize,
): void {
  const n = election.n;
  const digits = (n - 1) / (election.q - 1);
  for (; blocks > 0; blocks--, estimates += 4 * digits, received += 4 * n, reliability += 8 * n) {
    if (election.q == 2) electOver(2, estimates, received, reliability, election, work);
    else electOver(3, estimates, received, reliability, election, work);
  }
}
