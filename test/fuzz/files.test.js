import { deepStrictEqual, ok } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, test, vi } from "vitest";
import { Random } from "../../src/core/random.js";
import { formatCode, parseCode } from "../../src/ldpc/index.js";
import { decodeBytes, encodeBytes } from "../../src/link/index.js";
import {
  fromSpec,
  mergeShards,
  parseResults,
  parseSigmf,
  parseSpec,
  plotCurves,
  simulate,
} from "../../src/sim/index.js";
import { randomBytes, range } from "../support/data.js";
import { rubbish } from "../support/received.js";
import { workspace } from "../support/run.js";
import { exercise } from "./exercise.js";
import { damaged, effort, mutationsOf, pick } from "./mutate.js";
import { assertNoNaN, assertRefusal, HANG_MS, trials, unlessRefused } from "./outcomes.js";

vi.setConfig({ testTimeout: HANG_MS });

const random = new Random(effort);
const SLIPS = ["\n", " ", "0", "-", ".", "99999999999", "e999", ",", '"', "[", "}", "/*", "\\", "\0", "\xff\xfe"];
const fillers = SLIPS.map((text) => Buffer.from(text, "latin1"));

const stored = (name) => readFileSync(`test/stored/${name}`, "utf8");
const write = (value) => JSON.stringify(value, (_, item) => (typeof item === "bigint" ? null : item)) ?? "";

/** No seed fixes a time, and its digits would move every slip after it. */
const timeless = (text) => text.replaceAll(/("seconds"|"bitsPerSecond"):[^,}]*/g, "$1:1");

function* slipsOf(text, count) {
  for (let i = 0; i < count * effort; i++) yield damaged(new TextEncoder().encode(text), fillers, random);
}

/** Slips, and twice as many texts of well-formed JSON with one field changed. */
function* damagedJson(text, count) {
  yield* slipsOf(text, count);
  const mutations = mutationsOf(JSON.parse(text));
  for (let i = 0; i < 2 * count * effort; i++) yield write(pick(mutations, random)());
}

function assertPlots(curves) {
  assertNoNaN(curves);
  ok(!/NaN|Infinity|undefined/.test(unlessRefused(() => plotCurves(curves)) ?? ""), "the plot has no numbers");
}

const code = { type: "liftProtograph", base: [[1, 2, 1, 2]], lifting: 13, seed: 1 };
// A link of the caller's own runs in this thread.
const own = { ...fromSpec({ type: "uniformLink", code, ask: 2 }), spec: { type: "own" } };
const job = { links: [own], sweep: { snrDb: [0, 3] }, maxFrames: 40, seed: 1 };

describe("a damaged file is read or refused", () => {
  test("by parseSpec", () => {
    const text = `{ // A comment.\n "type": "ccdm", "composition": [4, 3, 1], "precision": 9, }`;
    trials(slipsOf(text, 200), (file) =>
      exercise(
        unlessRefused(() => parseSpec(file)),
        random,
      ),
    );
  });

  test("by parseSigmf", () => {
    const text = stored("hello.sigmf-meta");
    trials(damagedJson(text, 150), (file) => assertNoNaN(unlessRefused(() => parseSigmf(file))));
  });

  test.each(["alist", "qc"])("by parseCode, as %s", (format) => {
    trials(slipsOf(formatCode(fromSpec(code), format), 200), (file) => {
      const read = unlessRefused(() => parseCode(file));
      ok(!read || exercise(read.spec, random), "its spec is refused");
    });
  });

  test("by parseResults, and what is read can be plotted and merged", async () => {
    const shard = timeless(JSON.stringify(await simulate({ ...job, shard: { index: 1, count: 1 } })));
    for (const text of [stored("results-0.1.json"), shard]) {
      trials(damagedJson(text, 200), (file) => {
        const curves = unlessRefused(() => parseResults(file));
        if (!curves) return;
        assertPlots(curves);
        assertNoNaN(unlessRefused(() => mergeShards([curves])));
      });
    }
  });

  test("as a checkpoint", async () => {
    const checkpoint = workspace().path("run.json");
    await simulate({ ...job, checkpoint });
    const text = timeless(readFileSync(checkpoint, "utf8"));
    for (const file of damagedJson(text, 25)) {
      writeFileSync(checkpoint, file);
      const curves = await simulate({ ...job, checkpoint }).catch(assertRefusal);
      // Whatever a run gives, the next release must be able to read.
      if (curves) trials([file], () => assertPlots(parseResults(JSON.stringify(curves))));
    }
  });
});

test("whatever happens to the samples, decodeBytes gives right bytes or lists them as lost", () => {
  const link = fromSpec({ type: "uniformLink", code: "wifi-648-1/2", ask: 4, decoder: { iterations: 5 } });
  const sent = randomBytes(100);
  const samples = encodeBytes({ link, bytes: sent });
  const frames = range(samples.length / link.n).map((i) => [...samples.subarray(i * link.n, (i + 1) * link.n)]);
  const noise = [rubbish(1, random), rubbish(link.n, random), range(link.n).fill(0), frames[0].map((x) => -x)];
  const inputs = range(60 * effort).flatMap(() => [
    damaged(samples, noise, random),
    damaged(frames, [[pick(noise, random)], frames.toReversed()], random).flat(),
  ]);
  trials(inputs, (received) => {
    const { bytes, lost } = decodeBytes({ link, samples: received });
    const kept = lost.reduce((rest, { start, end }) => rest.fill(0, start, end), sent.slice());
    deepStrictEqual(bytes, kept.subarray(0, lost.at(-1)?.end === Infinity ? lost.at(-1).start : sent.length));
  });
});
