import fc from "fast-check";
import { expect, test } from "vitest";
import { PriorityQueue } from "../../src/core/priority-queue.js";

test("a priority queue gives what a sorted list would, for any mix of pushes and pops", () => {
  const agrees = fc.property(fc.array(fc.integer({ min: -10, max: 30 }), { maxLength: 80, size: "max" }), (steps) => {
    const queue = new PriorityQueue((a, b) => a - b);
    const list = [];
    for (const step of steps) {
      if (step < 0) expect(queue.pop()).toBe(list.shift());
      else {
        queue.push(step);
        list.push(step);
        list.sort((a, b) => a - b);
      }
    }
    expect([...queue.drain()]).toEqual(list);
  });
  fc.assert(agrees, { seed: 1, numRuns: 50 });
});
