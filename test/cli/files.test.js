import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { bytesOf, randomBytes } from "../support/data.js";
import { CLI, workspace } from "../support/run.js";

const files = {
  empty: Buffer.alloc(0),
  zeros: Buffer.alloc(20_000),
  program: readFileSync(process.execPath).subarray(0, 300_000),
};

function sent(length = 3000) {
  const space = workspace();
  writeFileSync(space.path("in"), randomBytes(length));
  space.shapecode("encode pas-ess in tx");
  return { ...space, samples: readFileSync(space.path("tx")) };
}

test.each(["pas-ess", "pas-ccdm", "uniform"].flatMap((preset) => Object.keys(files).map((name) => [name, preset])))(
  "the file %s comes back through %s at 16 dB",
  (name, preset) => {
    const { path, shapecode } = workspace();
    writeFileSync(path("in"), files[name]);
    for (const line of [`encode ${preset} in tx`, "channel --snr 16 --seed 1 tx rx", `decode ${preset} rx out`]) {
      expect(shapecode(line)).toMatchObject({ status: 0, errors: [] });
    }
    expect(readFileSync(path("out")).equals(files[name])).toBe(true);
  },
);

test("channel gives the SNR asked for, and the same noise from a pipe", () => {
  const { path, shapecode } = workspace();
  const input = bytesOf(new Float32Array(1_200_003).fill(3));
  writeFileSync(path("tx"), input);
  const { bytes } = shapecode("channel --snr 10 --seed 4 - -", { input });
  const noisy = new Float32Array(Uint8Array.from(bytes).buffer);
  expect(sum(noisy.map((y) => (y - 3) ** 2)) / 1_200_003).toBeCloseTo(0.9, 2);
  expect(shapecode("channel --snr 10 --seed 4 tx -").bytes.equals(bytes)).toBe(true);
});

test.each([
  ["too much noise", "pas-ess", 11],
  ["the wrong link", "pas-ccdm", 16],
])("%s loses everything, in one line, and spares the old output", (_, link, snr) => {
  const { path, shapecode } = sent();
  writeFileSync(path("out"), "precious");
  shapecode(`channel --snr ${snr} tx rx`);
  expect(shapecode(`decode ${link} rx out`)).toMatchObject({
    status: 1,
    errors: [expect.stringMatching(/lost bytes 0 to the end.*noise.*link/)],
  });
  expect(readFileSync(path("out"), "utf8")).toBe("precious");
});

test("a damaged and cut stream gives what is left, and names the rest", () => {
  const { path, shapecode, samples } = sent();
  writeFileSync(path("rx"), samples.fill(0, 2592, 2 * 2592).subarray(0, 10 * 2592 + 400));
  const errors = ["shapecode: lost bytes 150 to 299", "shapecode: lost bytes 1500 to the end"];
  expect(shapecode("decode pas-ess rx out")).toMatchObject({ status: 1, errors });
  expect(readFileSync(path("out")).equals(randomBytes(1500).fill(0, 150, 300))).toBe(true);
  expect(shapecode("decode pas-ess - out", { input: samples.subarray(2 * 2592, 9999) })).toMatchObject({
    status: 1,
    errors: ["shapecode: lost bytes 0 to 299", expect.stringMatching(/lost bytes 450 to the end.*float32/)],
  });
});

test.each([
  ["encode pas-es in out", /did you mean "pas-ess"/],
  ["encode wifi-648-1/2 in out", /a link is needed/],
  ["encode none.json in out", /cannot read none.json: no such file/],
  ["encode in in out", /in is not a JSON spec/],
  ["encode pas-ess none out", /cannot read none: no such file/],
  ["encode pas-ess folder out", /cannot read folder/],
  ["encode pas-ess in none/out", /cannot write none\/out: no such file/],
  ["encode pas-ess in folder", /cannot write folder/],
  ["encode pas-ess in", /missing required argument 'samples'/],
  ["decode pas-ess odd out", /odd has 7 bytes, not a whole number/],
  ["decode pas-ess none out", /cannot read none/],
  ["channel --snr 10 odd out", /odd has 7 bytes/],
  ["channel --snr 10 silence out", /--sigma/],
  ["channel --snr loud tx out", /must be a number/],
  ["channel --sigma -1 tx out", /sigma must be/],
  ["channel tx out", /needs --snr/],
  ["encod", /Did you mean encode/],
])("%s gets one line, status 2 and no file", (line, message) => {
  const { folder, path, shapecode } = workspace();
  Object.entries({ in: "text", odd: "7 bytes", silence: Buffer.alloc(8), tx: "12345678" }).forEach(([name, data]) =>
    writeFileSync(path(name), data),
  );
  mkdirSync(path("folder"));
  expect(shapecode(line)).toMatchObject({ status: 2, errors: [expect.stringMatching(message)] });
  expect(readdirSync(folder)).toEqual(["folder", "in", "odd", "silence", "tx"]);
});

test("an interrupted command leaves no file", async () => {
  const { folder } = workspace();
  const child = spawn(process.execPath, [CLI, "encode", "uniform", "-", "out"], { cwd: folder });
  child.stdin.write(randomBytes(1000));
  await vi.waitFor(() => expect(readdirSync(folder).length).toBe(1), { timeout: 60_000 });
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(readdirSync(folder)).toEqual([]);
});
