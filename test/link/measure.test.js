import { expect, test } from "vitest";
import { standardCode } from "../../src/ldpc/index.js";
import { measure, pasLink, uniformLink } from "../../src/link/index.js";
import { ess } from "../../src/shaping/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { backends, expectRefusal } from "../support/data.js";

const preset = (name) => fromSpec(name, { backend: "wasm" });

test.each([
  ["pas-ess", 13.5, 2000, 0, 0.015],
  ["pas-ess", 12.9, 600, 0.13, 0.45],
  ["uniform", 14, 1000, 0.025, 0.18],
])("%s at %f dB has the expected frame error rate", (name, snrDb, frames, least, most) => {
  const { frameErrorRate } = measure({ link: preset(name), snrDb, frames, seed: 1 });
  expect(frameErrorRate).toBeGreaterThanOrEqual(least);
  expect(frameErrorRate).toBeLessThanOrEqual(most);
});

test("with no decoding, BPSK has the bit error rate Q(sqrt(snr))", () => {
  const link = uniformLink({
    code: standardCode("wifi-1944-1/2"),
    ask: 2,
    decoder: { algorithm: "sum-product", iterations: 0 },
  });
  const result = measure({ link, ebN0Db: 0, frames: 300 });
  expect(result).toMatchObject({
    snrDb: 0,
    frames: 300,
    bits: 300 * 972,
    frameErrors: 300,
    undetectedErrors: 0,
    meanIterations: 0,
  });
  expect(Math.abs(result.bitErrorRate - 0.158655)).toBeLessThan(0.002);
});

test.each([
  ["pas-ess", 13.1],
  ["pas-ccdm", 13.1],
  ["uniform", 14],
])("%s loses under 0.1 dB by estimating the noise", (name, snrDb) => {
  const options = { link: preset(name), frames: 2000, seed: 1 };
  expect(measure({ ...options, snrDb: snrDb + 0.1, blind: true }).frameErrors).toBeLessThan(
    measure({ ...options, snrDb }).frameErrors,
  );
});

test("a seed fixes the counts on both backends", () => {
  const [wasm, js] = backends.map((backend) =>
    measure({ link: fromSpec("pas-ess", { backend }), snrDb: 12.9, frames: 70, seed: 5 }),
  );
  expect(js).toEqual(wasm);
  expect(measure({ link: preset("pas-ess"), snrDb: 12.9, frames: 70, seed: 6 }).bitErrors).not.toBe(wasm.bitErrors);
});

test("maxFrameErrors stops after a batch, with the counts of a run of that length", () => {
  const options = { link: preset("uniform"), snrDb: 13.8, seed: 1 };
  const stopped = measure({ ...options, frames: 1e9, maxFrameErrors: 20 });
  expect(stopped).toEqual(measure({ ...options, frames: stopped.frames }));
  expect(measure({ ...options, frames: stopped.frames - 32 }).frameErrors).toBeLessThan(20);
});

test("parts that do not fit are refused", () => {
  const code = standardCode("wifi-1944-5/6");
  const matcher = ess({ n: 216, amplitudes: 4, k: 324 });
  expectRefusal(
    () => pasLink({ code, matcher: ess({ n: 100, amplitudes: 4, k: 150 }), ask: 8 }),
    "MISMATCH",
    /divide the 648/,
  );
  expectRefusal(
    () => pasLink({ code, matcher: ess({ n: 81, amplitudes: 4, k: 100 }), ask: 16 }),
    "MISMATCH",
    /8 amplitudes/,
  );
  expectRefusal(() => pasLink({ code: standardCode("wifi-1944-1/2"), matcher, ask: 8 }), "MISMATCH", /at least 2\/3/);
  expectRefusal(() => pasLink({ code, matcher, ask: 2 }), "MISMATCH", /uniformLink/);
  expectRefusal(() => uniformLink({ code, ask: 32 }), "MISMATCH", /multiple of 5/);
  expectRefusal(
    () => measure({ link: preset("uniform"), snrDb: 1, ebN0Db: 1, frames: 1 }),
    "INVALID_OPTION",
    /exactly one/,
  );
});

test("a matcher may itself use a link, though links share their work space", () => {
  const plain = fromSpec("pas-ess");
  const meddle = () => plain.receive(plain.transmit(new Uint8Array(2 * plain.k).fill(1)));
  const matcher = { ...plain.matcher };
  for (const way of ["encode", "decode"]) matcher[way] = (input) => meddle() && plain.matcher[way](input);
  const link = pasLink({ code: plain.code, matcher, ask: 8 });
  expect(measure({ link, snrDb: 13, frames: 8 })).toEqual(measure({ link: plain, snrDb: 13, frames: 8 }));
});
