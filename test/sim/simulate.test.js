import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { measure } from "../../src/link/index.js";
import { fromSpec, mergeShards, parseResults, simulate } from "../../src/sim/index.js";
import { countsOf } from "../support/counts.js";
import { expectRefusal, range } from "../support/data.js";
import { workspace } from "../support/run.js";

/** Uncoded BPSK, whose error rates are known. As a user's own object it runs in this thread. */
const bpsk = (n, gain = 1) => ({
  spec: { type: "bpsk", n, gain },
  n,
  k: n,
  meanEnergy: 1,
  transmit: (bits) => Float32Array.from(bits, (bit) => gain * (1 - 2 * bit)),
  receive: (samples) => ({
    bits: Uint8Array.from(samples, (sample) => sample < 0),
    valid: new Uint8Array(samples.length / n).fill(1),
    iterations: Int32Array.from(range(samples.length / n), (frame) => samples[frame * n] > 0),
  }),
});
// Q(2) and Q(3)
const [AT_6_DB, AT_9_5_DB] = [0.02275, 0.00135];
const job = { links: [bpsk(8)], sweep: { snrDb: [3, 9, 14] }, seed: 2, maxFrames: 5000, maxFrameErrors: 60 };
const rejection = (options, code, message) =>
  expect(simulate(options)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });

test("gives the counts of measure, and says why each point stopped", async () => {
  const [{ points }] = await simulate(job);
  expect(points).toMatchObject(
    [3, 9, 14].map((snrDb) => measure({ link: job.links[0], snrDb, seed: 2, frames: 5000, maxFrameErrors: 60 })),
  );
  expect(points.map((point) => point.stoppedBy)).toEqual(["frameErrors", "frameErrors", "frames"]);
});

test("95% intervals hold the true rates in about 95% of runs, though bit errors come in bursts", async () => {
  // Every bit of a frame follows its first sample.
  const bursty = {
    ...bpsk(1),
    k: 20,
    transmit(bits) {
      this.sent = bits;
      return new Float32Array(bits.length / 20).fill(1);
    },
    receive(samples) {
      return {
        bits: this.sent.map((bit, i) => bit ^ (samples[Math.floor(i / 20)] < 0 && i % 20 < 10)),
        valid: new Uint8Array(samples.length),
      };
    },
  };
  const holds = ([low, high], rate) => Number(low <= rate && rate <= high);
  const hits = [0, 0];
  for (const seed of range(100)) {
    const [{ points }] = await simulate({
      links: [bursty],
      sweep: { snrDb: [20 * Math.log10(2)] },
      seed,
      maxFrames: 640,
    });
    hits[0] += holds(points[0].frameErrorInterval, AT_6_DB);
    hits[1] += holds(points[0].bitErrorInterval, AT_6_DB / 2);
  }
  for (const count of hits) expect(Math.abs(count - 94.5)).toBeLessThan(5);
});

test("a floor stops a point and leaves out the cleaner ones", async () => {
  const [{ points }] = await simulate({ ...job, sweep: { snrDb: [3, 14, 15, 4] }, floor: 0.01 });
  expect(points.map(({ value, stoppedBy }) => [value, stoppedBy])).toEqual([
    [3, "frameErrors"],
    [14, "floor"],
    [4, "frameErrors"],
  ]);
  expect(points[1].frames).toBe(384);
});

test("a time limit ends a point that nothing else would", async () => {
  const [{ points }] = await simulate({ ...job, sweep: { snrDb: [30] }, maxFrames: 1e15, maxSeconds: 0.01 });
  expect(points[0].stoppedBy).toBe("time");
});

test("finds where a curve passes a target, and the gain", async () => {
  const curves = await simulate({ links: [bpsk(1, 2), bpsk(1)], targetFer: AT_9_5_DB, maxFrameErrors: 150 });
  const { value, interval } = curves[1].target;
  expect(Math.abs(value - 20 * Math.log10(3))).toBeLessThan(0.2);
  expect([interval[0] < value, value < interval[1]]).toEqual([true, true]);
  expect(Math.abs(curves[0].target.gainDb - 6.02)).toBeLessThan(0.25);
});

test("says so if a curve never passes the target", async () => {
  const [{ target }] = await simulate({ links: [bpsk(8, 0)], targetFer: 0.1 });
  expect(target).toEqual({ frameErrorRate: 0.1, value: null });
});

test("sweeps a matcher over the symmetric channel, where any wrong symbol loses a block", async () => {
  const links = [{ ...fromSpec({ type: "ccdm", composition: [5, 3, 2] }) }];
  const [{ points, channel, target }] = await simulate({
    links,
    sweep: { crossover: [0.02] },
    maxFrameErrors: 2000,
    targetFer: 0.05,
  });
  expect(channel).toBe("symmetric");
  expect(points.find(({ crossover }) => crossover === 0.02).frameErrorRate).toBeCloseTo(1 - 0.98 ** 10, 1.7);
  expect(target.value).toBeCloseTo(1 - 0.95 ** 0.1, 3);
});

describe("a checkpoint", () => {
  const search = { ...job, maxFrames: 400, maxFrameErrors: 20, targetFer: 0.1 };

  test("goes on after each abort, to the counts of one run", async () => {
    const checkpoint = workspace().path("run.json");
    let [curves, aborts] = [[], -1];
    for (let signal; !signal || signal.aborted; aborts++) {
      const controller = new AbortController();
      signal = controller.signal;
      curves = await simulate({
        ...search,
        checkpoint,
        signal,
        onProgress: ({ point }) => point.stoppedBy || controller.abort(),
      });
    }
    expect(aborts).toBeGreaterThan(10);
    expect(countsOf(curves)).toEqual(countsOf(await simulate(search)));
  });

  test("is refused, and left alone, if it is foreign, damaged or newer", async () => {
    const checkpoint = workspace().path("run.json");
    await simulate({ ...job, checkpoint });
    const text = readFileSync(checkpoint, "utf8");
    await rejection({ ...job, checkpoint, seed: 3 }, "MISMATCH", /another job, which differs in seed/);
    await rejection({ ...job, checkpoint, links: [bpsk(9)] }, "MISMATCH", /differs in links/);
    for (const [damaged, code] of [
      [text.slice(0, -20), "INVALID_FILE"],
      [text.replace(/"total":\[/, "$&9"), "INVALID_FILE"],
      [text.replace('"version":1', '"version":2'), "UNSUPPORTED_VERSION"],
      ["[1]", "INVALID_FILE"],
    ]) {
      writeFileSync(checkpoint, damaged);
      await rejection({ ...job, checkpoint }, code, /run\.json/);
      expect(readFileSync(checkpoint, "utf8")).toBe(damaged);
    }
    await rejection({ ...job, checkpoint: `${checkpoint}s/run.json` }, "UNAVAILABLE", /cannot write/);
  });
});

describe("shards", () => {
  const shardsOf = (count, options = job) =>
    Promise.all(
      range(count).map(async (i) =>
        parseResults(JSON.stringify(await simulate({ ...options, shard: { index: i + 1, count } }))),
      ),
    );

  test.each([1, 3, 200])("%i merge into the counts of one run, in any order", async (count) => {
    expect(countsOf(mergeShards((await shardsOf(count)).reverse()))).toEqual(countsOf(await simulate(job)));
  });

  test("keep a short record of a long run, and still stop at the right batch", async () => {
    const long = { links: [bpsk(1)], sweep: { snrDb: [12.5] }, maxFrames: 1e7, maxFrameErrors: 5 };
    const shards = await shardsOf(2, long);
    const [{ frames, stretches }] = shards[0][0].points;
    expect(stretches.length).toBeLessThan(0.9 * (frames / 32));
    const [[{ meanIterations, ...whole }]] = countsOf(await simulate(long));
    expect(countsOf(mergeShards(shards))).toEqual([[{ ...whole, meanIterations: expect.closeTo(meanIterations, 4) }]]);
  });

  test("are refused if they overlap, are foreign or are not all there", async () => {
    const [a, b, c] = await shardsOf(3);
    const [, other] = await shardsOf(3, { ...job, seed: 3 });
    expectRefusal(() => mergeShards([a, b, c, b]), "MISMATCH", /overlap: both are shard 2/);
    expectRefusal(() => mergeShards([a, other, c]), "MISMATCH", /differ in seed/);
    expectRefusal(() => mergeShards([a, c]), "MISMATCH", /missing: 2$/);
    expectRefusal(() => mergeShards([mergeShards([a, b, c])]), "MISMATCH", /not a shard/);
  });
});

test.each([
  [{ sweep: { snrDb: [] } }, "INVALID_OPTION", /needs values/],
  [{ sweep: { snrDb: [1], crossover: [0] } }, "INVALID_OPTION", /one parameter/],
  [{ sweep: { snrDb: [1, 999] } }, "OUT_OF_RANGE", /snrDb must/],
  [{ sweep: { crossover: [0.1] } }, "MISMATCH", /runs on awgn \(snrDb/],
  [{ channel: "awng" }, "INVALID_OPTION", /did you mean "awgn"/],
  [{ settings: { blinde: true } }, "INVALID_OPTION", /blind/],
  [{ targetFer: 1e-6 }, "INVALID_OPTION", /at least 10000000 frames/],
  [{ shard: { index: 1, count: 2 }, floor: 0.1 }, "INVALID_OPTION", /shard/],
  [{ threads: 2 }, "MISMATCH", /only run on this thread/],
])("refuses %j before any work", (options, code, message) => rejection({ ...job, ...options }, code, message));
