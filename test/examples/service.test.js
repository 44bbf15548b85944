import { once } from "node:events";
import { request } from "node:http";
import { afterAll, expect, test } from "vitest";
import { createService } from "../../dist/examples/service/server.js";
import { encodeBytes } from "shapecode/link";
import { fromSpec, workerPool } from "shapecode/sim";
import { bytesOf, expectSame, randomBytes, range } from "../support/data.js";
import { until } from "../support/run.js";

const pool = workerPool({ threads: 1 });
const server = createService(pool, { maxBodyBytes: 2e6, maxRequests: 20 }).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => Promise.all([pool.close(), server.close()]));

const url = `http://127.0.0.1:${server.address().port}`;
const post = (path, body) => fetch(url + path, { method: "POST", body, duplex: "half" });
const health = async () => (await fetch(`${url}/health`)).json();
const bytes = randomBytes(50_000);
const samples = bytesOf(encodeBytes({ link: fromSpec("pas-ess"), bytes }));

test("encodes as the library does, and decodes samples that are cut anywhere", async () => {
  expectSame(Buffer.from(await (await post("/encode/pas-ess", bytes)).arrayBuffer()), samples);
  const cut = ReadableStream.from([samples.subarray(0, 1001), samples.subarray(1001)]);
  expectSame(new Uint8Array(await (await post("/decode/pas-ess", cut)).arrayBuffer()), bytes);
});

test("never passes off a part as the whole", async () => {
  expect((await post("/encode/constructor", "x")).status).toBe(404);
  expect((await post("/decode/pas-ess", new Uint8Array(9999))).status).toBe(422);
  await expect(
    post("/decode/pas-ess", samples.subarray(0, -4000)).then((reply) => reply.arrayBuffer()),
  ).rejects.toThrow();
});

test("limits a body, whether or not it states its length", async () => {
  const stated = request(`${url}/encode/uniform`, { method: "POST", headers: { "content-length": 2e6 + 1 } });
  stated.flushHeaders();
  expect((await once(stated, "response"))[0].statusCode).toBe(413);
  stated.destroy();
  const unstated = ReadableStream.from([samples, new Uint8Array(2e6)]);
  await expect(
    post("/decode/pas-ess", unstated).then((reply) => (reply.ok ? reply.arrayBuffer() : Promise.reject(new Error()))),
  ).rejects.toThrow();
});

test("answers under load, sheds what is too much, and keeps nothing of clients that hang up", async () => {
  const clients = range(30).map((i) => {
    const client = request(`${url}/${i % 2 ? "encode" : "decode"}/pas-ess`, { method: "POST" }).on("error", () => {});
    client.write(i % 2 ? bytes : samples.subarray(0, 1e5));
    return client;
  });
  const statuses = await Promise.all(clients.map(async (client) => (await once(client, "response"))[0].statusCode));
  expect(statuses.sort()).toEqual([...range(20).fill(200), ...range(10).fill(503)]);
  expect((await health()).requests).toBe(20);
  for (const client of clients) client.destroy();
  await until(async () => (await health()).requests + pool.pending === 0);
  expect((await post("/encode/uniform", "again")).status).toBe(200);
});
