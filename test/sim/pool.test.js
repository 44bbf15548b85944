// Threads load JavaScript, so these run on the built package.
import { afterAll, expect, onTestFinished, test } from "vitest";
import { decodeBytesStream, encodeBytes, encodeBytesStream } from "shapecode/link";
import { fromSpec, workerPool } from "shapecode/sim";
import { expectSame, randomBits, randomBytes, range } from "../support/data.js";
import { node } from "../support/run.js";

const pool = workerPool({ threads: 1, maxQueued: 3 });
afterAll(() => pool.close());
const spec = { type: "ccdm", composition: [5, 3, 2] };
const refusal = (call, code, message = /./) =>
  expect(call).rejects.toMatchObject({ name: "ShapecodeError", code, message: expect.stringMatching(message) });

test("gives what the codec gives, and has only its methods", async () => {
  const [link, local] = [await pool.open("pas-ess"), fromSpec("pas-ess")];
  const bits = randomBits(2 * link.k);
  const samples = await link.transmit(bits);
  expectSame(samples, local.transmit(bits));
  expect(await link.receive(samples, { snrDb: 20 })).toEqual(local.receive(samples, { snrDb: 20 }));
  const matcher = await pool.open(spec);
  expect(await matcher.decode(await matcher.encode([...randomBits(matcher.k)]))).toEqual({
    bits: randomBits(matcher.k),
    valid: Uint8Array.of(1),
  });
  expect([link.encode, matcher.transmit]).toEqual([undefined, undefined]);
});

test("moves an input only if told to, and never one that shares its buffer", async () => {
  const matcher = await pool.open(spec);
  const { k } = matcher;
  const [kept, moved, shared] = [Buffer.from(randomBits(k)), randomBits(k), randomBits(2 * k)];
  const calls = [
    matcher.encode(kept),
    matcher.encode(moved, { transfer: true }),
    matcher.encode(shared.subarray(0, k), { transfer: true }),
  ];
  kept.fill(9);
  expect([kept.length, moved.length, shared.length]).toEqual([k, 0, 2 * k]);
  for (const symbols of await Promise.all(calls)) expectSame(symbols, fromSpec(spec).encode(randomBits(k)));
});

test("pushes back: a full queue refuses, and ready() paces a producer", async () => {
  const matcher = await pool.open(spec);
  const [bits, last] = [randomBits(matcher.k), randomBits(matcher.k)];
  const accepted = range(4).map(() => matcher.encode(bits));
  await refusal(matcher.encode(last, { transfer: true }), "BUSY");
  expect(last.length).toBe(matcher.k);
  for (let i = 0; i < 50; i++) {
    await pool.ready();
    accepted.push(matcher.encode(bits));
    expect(pool.pending).toBeLessThanOrEqual(3);
  }
  expect((await Promise.all(accepted)).length).toBe(54);
});

test("an abort ends a waiting call and one that would run for hours, and the pool goes on", async () => {
  const decoder = { algorithm: "sum-product", iterations: 10_000, earlyStop: false };
  const link = await pool.open({ type: "uniformLink", code: "wifi-1944-1/2", ask: 2, decoder });
  const controller = new AbortController();
  const calls = range(2).map(() =>
    link.receive(new Float32Array(2000 * link.n).fill(1), { signal: controller.signal }),
  );
  controller.abort(new Error("enough"));
  await Promise.all(calls.map((call) => expect(call).rejects.toThrow("enough")));
  expect((await link.transmit(randomBits(link.k))).length).toBe(link.n);
  expect(pool.pending).toBe(0);
});

test("carries byte streams", async () => {
  const [link, bytes] = [await pool.open("pas-ess"), randomBytes(30_000)];
  const samples = ReadableStream.from([bytes.subarray(0, 77), bytes.subarray(77)]).pipeThrough(
    encodeBytesStream({ link }),
  );
  const copy = await new Response(samples.pipeThrough(decodeBytesStream({ link }))).arrayBuffer();
  expectSame(new Uint8Array(copy), bytes);
  expect(() => encodeBytes({ link, bytes })).toThrow(/link must be a link/);
});

test("refuses as the codec would", async () => {
  await refusal(pool.open("pas-es"), "INVALID_SPEC", /did you mean/);
  const matcher = await pool.open(spec);
  await refusal(matcher.encode([1]), "BAD_LENGTH");
  await refusal(matcher.encode([() => 1]), "INVALID_INPUT");
  await refusal(matcher.encode([], { out: new Uint8Array(0) }), "INVALID_OPTION", /out/);
});

test("closing rejects what is not done, and an idle pool lets Node end", async () => {
  const own = workerPool({ threads: 1 });
  onTestFinished(() => own.close());
  await Promise.all([...range(2).map(() => refusal(own.open(spec), "UNAVAILABLE", /closed/)), own.close()]);
  const program =
    'import { workerPool } from "shapecode/sim"; console.log((await workerPool({ threads: 1 }).open("uniform")).k);';
  expect(node(["--input-type=module", "-e", program]).text).toBe("1296\n");
});
