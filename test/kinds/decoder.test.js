import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { fromSpec } from "../../src/sim/index.js";
import { bpskLlrs, expectSame, randomBits } from "../support/data.js";
import { decoderOf, rubbish } from "../support/received.js";
import { expectIndependent } from "./codec.js";
import { specsOf } from "./specs.js";

describe.each(specsOf("code"))("the decoder of %s", (_, spec) => {
  const encoder = fromSpec(spec);
  const code = encoder.code ?? encoder;
  const { decode } = decoderOf(code);
  const bits = randomBits(code.k);
  const word = code.encode(bits);
  const llrsOf = (size) => Float32Array.from(word, (bit) => (bit ? -size : size));

  test("saturates huge and infinite LLRs", () => {
    for (const size of [1e9, 3e38, Infinity]) {
      const decoded = decode(llrsOf(size));
      expectSame(decoded.bits, bits);
      expect([...decoded.valid]).toEqual([1]);
    }
  });

  test("decodes a frame alike whatever its neighbours, and finds none in erasures", () => {
    const frames = [llrsOf(0), llrsOf(NaN), Float32Array.from(rubbish(code.n, new Random(1))), bpskLlrs(word, 0.6)];
    expect([...expectIndependent(decode, frames).valid.subarray(0, 2)]).toEqual([0, 0]);
  });
});
