// The construction and the decoder as Wadayama and Vinck state them, with lists and no fast transform.
import { sum } from "../../../src/core/arrays.js";
import { range } from "../../support/data.js";

export function shuffled(n, random) {
  const order = range(n);
  for (let i = n - 1; i > 0; i--) {
    const j = random.below(i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** Eq. 23: each symbol so far gets the next bit of its group's word. */
export function extend(prefixes, words) {
  const written = words.map(() => 0);
  return prefixes.map((group) => 2 * group + words[group][written[group]++]);
}

/** The words that a selector can give to the groups. */
export function choices(component, selector, groups) {
  const words = [...component];
  const all = (length) => (length ? all(length - 1).flatMap((ranks) => words.map((_, r) => [...ranks, r])) : [[]]);
  const named = {
    repetition: () => words.map((_, rank) => Array(groups).fill(rank)),
    parity: () => all(groups).filter((ranks) => sum(ranks) % words.length === 0),
    free: () => all(groups),
  };
  return (Array.isArray(selector) ? selector : named[selector]()).map((ranks) => ranks.map((rank) => words[rank]));
}

/** Eqs. 29 and 30. */
export function decodeByLists(levels, cost) {
  const n = 2 ** levels.length;
  return levels.reduce((prefixes, level, i) => {
    const free = n >> (i + 1);
    const least = (position, prefix) => Math.min(...range(free).map((low) => cost(position, prefix * free + low)));
    const costs = prefixes.map((prefix, position) => [0, 1].map((bit) => least(position, 2 * prefix + bit)));
    const candidates = level.map((words) => extend(prefixes, words));
    const totals = candidates.map((word) => sum(word.map((prefix, position) => costs[position][prefix & 1])));
    return candidates[totals.indexOf(Math.min(...totals))];
  }, Array(n).fill(0));
}
