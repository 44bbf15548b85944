import { expect, test, vi } from "vitest";
import { Random } from "../../src/core/random.js";
import { registry } from "../../src/sim/registry/index.js";
import { smallestSpec } from "../kinds/specs.js";
import { exercise } from "./exercise.js";
import { effort, mutationsOf, pick, shuffled } from "./mutate.js";
import { HANG_MS, trials } from "./outcomes.js";

vi.setConfig({ testTimeout: HANG_MS });

/** Refusals are cheap, so only the mutants that are accepted count, and those of a long codec count more. */
const BUDGET = 30 * effort ** 2;
const costOf = ({ n = 0 }) => Math.min(10, 1 + n / 64);

const mutate = (spec) => mutationsOf(spec, ({ type }) => registry.get(type)?.options);

test.each([...registry.keys()])("a mutant of a spec of %s works or is refused", (type) => {
  const random = new Random(effort);
  const accepted = [];
  let spent = 0;

  function* mutants() {
    yield smallestSpec(type);
    for (const make of shuffled(mutate(accepted[0]), random)) if (spent < BUDGET) yield make();
    // Mutants of mutants, for the faults that take two odd options.
    for (let i = 0; i < 30 * effort && spent < BUDGET; i++) yield pick(mutate(pick(accepted, random)), random)();
  }

  trials(mutants(), (spec) => {
    const codec = exercise(spec, random);
    if (codec?.spec.type !== type) return;
    accepted.push(spec);
    spent += costOf(codec);
  });
  expect(accepted.length).toBeGreaterThan(1);
});
