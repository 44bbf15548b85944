import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { emptyTally } from "../../src/link/batches.js";
import { runPoint } from "../../src/sim/run/point.js";
import { emptyCount } from "../../src/sim/run/stop.js";
import { runTask } from "../../src/sim/run/task.js";
import { expectRefusal, range } from "../support/data.js";

const limits = { maxFrames: 1e6, maxFrameErrors: 20 };

test.each([1, 2, 50])("counts batches in their order, however %i workers finish them", async (width) => {
  const random = new Random(width);
  async function run({ first, count }) {
    await new Promise((resolve) => setTimeout(resolve, random.below(3)));
    const tallies = range(count).map((i) => ({
      ...emptyTally(),
      frames: 32,
      frameErrors: Number((first + i) % 100 === 7),
      iterations: first + i,
    }));
    return { tallies, seconds: count * random.uniform() };
  }
  const count = emptyCount();
  expect(await runPoint({ width, taskSeconds: 20, run }, count, { task: {}, limits, onCount() {} })).toBe(
    "frameErrors",
  );
  expect([count.batches, count.tally.iterations]).toEqual([1908, (1907 * 1908) / 2]);
});

test("fails if a task does", async () => {
  const runner = { width: 3, taskSeconds: 1, run: () => Promise.reject(new Error("broken")) };
  await expect(runPoint(runner, emptyCount(), { task: {}, limits, onCount() {} })).rejects.toThrow("broken");
});

test("a task is checked on arrival", () => {
  const task = {
    spec: '"wifi-648-1/2"',
    channel: "awgn",
    parameter: "snrDb",
    settings: { snrDb: 9 },
    seed: 0,
    maxFrames: 40,
    first: 0,
    stride: 1,
    count: 2,
  };
  expect(runTask(task).tallies.map(({ frames }) => frames)).toEqual([32, 8]);
  expectRefusal(() => runTask({ ...task, count: 3 }), "OUT_OF_RANGE", /maxFrames/);
  expectRefusal(() => runTask({ ...task, spec: '{ "type": "eval" }' }), "INVALID_SPEC");
  expectRefusal(() => runTask({ ...task, code: "1" }), "INVALID_OPTION", /code/);
  expectRefusal(() => runTask("task"), "INVALID_OPTION");
});
