// The selector whose ranks sum to 0 modulo the size of the component. The last group carries the check.
import { blocksOf, indices } from "../../../core/arrays.js";
import { lazy } from "../../../core/lazy.js";
import type { Backend } from "../../../wasm/backend.js";
import { batches, type Component } from "../components/component.js";
import { listedComponent } from "../components/listed.js";
import { newRanks, type Ranks, ranksOf, setRank } from "../digits.js";
import type { Level } from "./level.js";
import { parityTrellis } from "./trellis.js";

/** A trellis has `size` states and `size`^2 branches for each group but the outer two. */
const MAX_BRANCHES = 2 ** 29;
const MAX_STATES = 2 ** 20;
const BATCH_STATES = 2 ** 17;

/** The rank that brings the sum of `count` ranks to 0. */
function checkOf(ranks: Ranks, from: number, count: number, size: bigint): bigint | number {
  if (ranks instanceof Int32Array) {
    const modulus = Number(size);
    let sum = 0;
    for (let i = from; i < from + count; i++) sum += ranks[i];
    return (modulus - (sum % modulus)) % modulus;
  }
  return (size - (ranks.slice(from, from + count).reduce((sum, rank) => sum + rank, 0n) % size)) % size;
}

function byTrellis(component: Component, groups: number, backend: Backend): Level["cheapest"] {
  const { n, distance } = component;
  const shape = { groups, size: Number(component.size) };
  const costing = lazy(() => {
    const searched = component.wordCosts
      ? component
      : listedComponent(component.words(indices(shape.size)), n, distance, backend);
    return searched.wordCosts as Required<Component>["wordCosts"];
  });
  return (costs) => {
    const blocks = costs.length / (groups * n);
    const digits = new Int32Array(blocks * (groups - 1));
    for (const [from, to] of batches(blocks, BATCH_STATES / (groups * shape.size))) {
      const wordCosts = costing()(blocksOf(costs, groups * n, from, to));
      parityTrellis[backend](to - from, blocksOf(digits, groups - 1, from, to), wordCosts, shape);
    }
    return digits;
  };
}

/**
 * Where no trellis fits: every group takes its cheapest word, and the one that loses least by it mends the sum.
 * That keeps the guarantee, as errors within it mislead at most one group.
 */
function byRepair(component: Component, groups: number): Level["cheapest"] {
  const { n, size } = component;

  function decide(costs: Float32Array): bigint[] {
    const cheapest = component.cheapest(costs);
    const ranks = Array.from<bigint | number, bigint>(cheapest, BigInt);
    const missing = BigInt(checkOf(cheapest, 0, groups, size));
    if (missing === 0n) return ranks;
    const mended = ranks.map((rank) => (rank + missing) % size);
    const [before, after] = [component.words(cheapest), component.words(ranksOf(size, mended))];
    const losses = new Float64Array(groups);
    costs.forEach((cost, i) => (losses[Math.floor(i / n)] += cost * (after[i] - before[i])));
    const group = losses.indexOf(losses.reduce((a, b) => Math.min(a, b)));
    ranks[group] = mended[group];
    return ranks;
  }

  return (costs) => {
    const blocks = Array.from({ length: costs.length / (groups * n) }, (_, i) => blocksOf(costs, groups * n, i));
    return ranksOf(
      size,
      blocks.flatMap((block) => decide(block).slice(0, -1)),
    );
  };
}

/** For two groups or more. */
export function parityLevel(component: Component, groups: number, backend: Backend): Level {
  const { n, size } = component;
  const digits = groups - 1;
  const states = Number(size);
  const hasTrellis = groups * states <= MAX_STATES && (groups - 2) * states * states <= MAX_BRANCHES;
  return {
    radix: size,
    digits,
    span: groups * n,
    distance: () => 2 * component.distance(),
    cheapest: hasTrellis ? byTrellis(component, groups, backend) : byRepair(component, groups),
    planes(given) {
      const ranks = newRanks(size, (given.length / digits) * groups);
      for (let from = 0, at = 0; from < given.length; from += digits) {
        for (let i = from; i < from + digits; i++) setRank(ranks, at++, given[i]);
        setRank(ranks, at++, checkOf(given, from, digits, size));
      }
      return component.words(ranks);
    },
  };
}
