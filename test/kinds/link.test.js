import { describe, expect, test } from "vitest";
import { sum } from "../../src/core/arrays.js";
import { Random } from "../../src/core/random.js";
import { decodeBytes, encodeBytes, measure } from "../../src/link/index.js";
import { awgnChannel } from "../../src/modem/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { expectSame, randomBits, randomBytes, range } from "../support/data.js";
import { rubbish } from "../support/received.js";
import { expectIndependent, testCodec } from "./codec.js";
import { specsOf } from "./specs.js";

describe.each(specsOf("link"))("%s", (_, spec) => {
  testCodec(spec, "transmit");
  const link = fromSpec(spec);
  const { n, k } = link;
  const noisy = (samples, sigma) => awgnChannel({ sigma, seed: 1 }).transmit(samples);

  test("sends the mean energy that it states", () => {
    const samples = link.transmit(randomBits(k * Math.ceil(1e5 / n)));
    expect(sum(samples.map((x) => x * x)) / samples.length / link.meanEnergy).toBeCloseTo(1, 1);
  });

  test("gives its bits back through light noise, told the SNR or not", () => {
    const bits = randomBits(3 * k);
    const samples = noisy(link.transmit(bits), 0.3);
    for (const snrDb of [10 * Math.log10(link.meanEnergy / 0.09), undefined]) {
      const received = link.receive(samples, { snrDb });
      expectSame(received.bits, bits);
      expect([...received.valid]).toEqual([1, 1, 1]);
    }
    expectSame(link.receive(link.transmit(bits), { snrDb: 200 }).bits, bits);
  });

  if ("interferenceDb" in link)
    test("gives its bits back under its interference too", () => {
      for (const blind of [false, true]) {
        expect(measure({ link, snrDb: 10, frames: 3, blind })).toMatchObject({ frameErrors: 0 });
      }
    });

  test("gives a frame the same result alone, in a batch and on either backend", () => {
    const sigmas = [0.3, 3, 0.6, 0.8, 1];
    const frames = sigmas.map((sigma, i) => noisy(link.transmit(randomBits(k, i)), sigma));
    frames.splice(1, 0, Float32Array.from(rubbish(n, new Random(1))));
    const wasm = expectIndependent(fromSpec(spec, { backend: "wasm" }).receive, frames);
    const js = fromSpec(spec, { backend: "js" }).receive(frames.flatMap((frame) => [...frame]));
    for (const field of ["bits", "valid", "iterations"]) expectSame(wasm[field], js[field], field);
  });

  test("takes samples that are not finite as erasures, and finds nothing valid in silence", () => {
    const bits = randomBits(k);
    const samples = link.transmit(bits);
    [NaN, Infinity, -Infinity].forEach((value, i) => (samples[7 + 11 * i] = value));
    const received = link.receive(samples);
    // With an uncoded level, an erasure may cost the frame; but that must show.
    if (!["signBitLink", "latticeLink"].includes(spec.type) || received.valid[0]) expectSame(received.bits, bits);
    const silence = [0, NaN, Infinity].flatMap((value) => range(n).fill(value));
    expect([...link.receive(silence).valid]).toEqual([0, 0, 0]);
    for (const snrDb of [-200, 10, 200]) expect([...link.receive(silence.slice(n), { snrDb }).valid]).toEqual([0, 0]);
  });

  if (k >= 104)
    test("carries bytes", () => {
      const bytes = randomBytes(1000);
      expect(decodeBytes({ link, samples: noisy(encodeBytes({ link, bytes }), 0.3) })).toEqual({ bytes, lost: [] });
    });
});
