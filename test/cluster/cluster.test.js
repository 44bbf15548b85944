// Run by `npm run test:cluster`. Each test starts a redis-server of its own on loopback, which keeps nothing on disk.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { measure } from "../../src/link/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { start, until, workspace } from "../support/run.js";

const PASSWORD = "open-sesame";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startRedis(port) {
  const flags = ["--port", port, "--bind", "127.0.0.1", "--save", "", "--requirepass", PASSWORD];
  const server = spawn("redis-server", flags, { cwd: workspace().folder });
  onTestFinished(() => server.kill("SIGKILL"));
  let log = "";
  server.stdout.on("data", (chunk) => (log += chunk));
  await Promise.race([until(() => log.includes("Ready to accept")), once(server, "exit")]);
  return { url: `redis://:${PASSWORD}@127.0.0.1:${port}`, kill: () => server.kill("SIGKILL") && once(server, "exit") };
}

async function startWorker(url, options) {
  const worker = start(`worker --redis ${url} --threads 1`, options);
  await until(() => worker.output.text.includes("working"));
  return worker;
}

const link = fromSpec({ type: "uniformLink", code: "wifi-648-1/2", ask: 2 });

test("no batch is lost or counted twice when a worker is killed and Redis restarts", async () => {
  const port = await freePort();
  const redis = await startRedis(port);
  const { path } = workspace();
  const doomed = await startWorker(redis.url);
  // It has no end, so that each blow falls in mid-run on any machine.
  const run = start(
    `simulate wifi-648-1/2 --snr 1.5 --seed 4 --max-frames 1e12 --max-frame-errors 1e12 --json --redis ${redis.url} --checkpoint ${path("run.json")}`,
  );
  const counted = () => JSON.parse(readFileSync(path("run.json"))).counts[0][0]?.total[1] ?? 0;
  async function goesOn() {
    // Twice, as the first step may hold only what was done before.
    for (let step = 0, before; step < 2; step++) {
      before = counted();
      await until(() => counted() > before);
    }
  }
  await until(() => existsSync(path("run.json")));
  await goesOn();

  doomed.child.kill("SIGKILL");
  const survivor = await startWorker(redis.url);
  await goesOn();

  await redis.kill();
  await until(() => run.output.errors.includes("lost Redis"));
  await startRedis(port);
  await until(() => run.output.errors.includes("is back"));
  await goesOn();

  run.child.kill("SIGINT");
  survivor.child.kill("SIGTERM");
  const [{ text, errors }, left] = await Promise.all([run.ended, survivor.ended]);
  const [point] = JSON.parse(text)[0].points;
  expect(point).toMatchObject(measure({ link, snrDb: 1.5, seed: 4, frames: point.frames }));
  expect(point.frameErrors).toBeGreaterThan(100);
  expect(text + errors + left.text + left.errors).not.toContain(PASSWORD);
});

test("a sweep stops at the same batches as on one thread, and a worker of another version gets none", async () => {
  const { url } = await startRedis(await freePort());
  const { path } = workspace();
  cpSync("dist", path("dist"), { recursive: true });
  symlinkSync(resolve("node_modules"), path("node_modules"));
  writeFileSync(
    path("package.json"),
    JSON.stringify({ ...JSON.parse(readFileSync("package.json")), version: "0.0.1" }),
  );
  await startWorker(url, { cli: path("dist/node/cli.js") });
  const line = `simulate wifi-648-1/2 --snr 1:2:0.5 --max-frames 3000 --json --redis ${url}`;
  expect(await start(line).ended).toMatchObject({
    status: 2,
    errors: expect.stringMatching(/all workers run 0\.0\.1/),
  });

  await Promise.all([startWorker(url), startWorker(url)]);
  const { status, text, errors } = await start(line).ended;
  expect([status, errors]).toEqual([0, expect.stringMatching(/refused a worker of version 0\.0\.1/)]);
  expect(JSON.parse(text)[0].points).toMatchObject(
    [1, 1.5, 2].map((snrDb) => measure({ link, snrDb, frames: 3000, maxFrameErrors: 100 })),
  );
});

test("a wrong password and a Redis that is away each give one line, with no password", async () => {
  const redis = await startRedis(await freePort());
  async function expectOneLine(url, reason) {
    for (const command of ["worker", "simulate uniform --snr 14"]) {
      const { status, errors } = await start(`${command} --redis ${url}`).ended;
      expect([status, errors]).toEqual([
        2,
        expect.stringMatching(`^shapecode: cannot reach Redis at 127.0.0.1:\\d+: .*${reason}.*\n$`),
      ]);
      expect(errors).not.toContain("sesame");
    }
  }
  await expectOneLine(redis.url.replace("open", "shut"), "WRONGPASS");
  await redis.kill();
  await expectOneLine(redis.url, "ECONNREFUSED");
});
