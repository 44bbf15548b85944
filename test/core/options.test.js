import { test } from "vitest";
import { standardCode } from "../../src/ldpc/index.js";
import { uniformLink } from "../../src/link/index.js";
import { ccdm, ess } from "../../src/shaping/index.js";
import { expectRefusal } from "../support/data.js";

const link = (decoder) => () => uniformLink({ code: standardCode("wifi-648-1/2"), ask: 2, decoder });

test.each([
  [
    () => ccdm({ compositon: [1, 2] }),
    "INVALID_OPTION",
    /ccdm: unknown option "compositon"; did you mean "composition"/,
  ],
  [() => ccdm(), "INVALID_OPTION", /options must be an object, got undefined/],
  [() => ccdm([3, 2]), "INVALID_OPTION", /options must be an object, got an array/],
  [() => ccdm({}), "INVALID_OPTION", /composition is required/],
  [() => ccdm({ composition: [3, 2.5] }), "OUT_OF_RANGE", /composition\[1\] must be an integer of at least 0, got 2.5/],
  [() => ccdm({ composition: [3, 2], backend: "gpu" }), "INVALID_OPTION", /one of "auto", "wasm", "js", got "gpu"/],
  [() => ess({ n: "216", amplitudes: 4, k: 3 }), "INVALID_OPTION", /n must be an integer from 1 to 32768, got "216"/],
  [() => ess({ n: NaN, amplitudes: 4, k: 3 }), "INVALID_OPTION", /got NaN/],
  [link({ iteratons: 5 }), "INVALID_OPTION", /unknown option "decoder.iteratons"; did you mean "iterations"/],
  [link("min-sum"), "INVALID_OPTION", /decoder must be an object, got "min-sum"/],
  [link({ iterations: -1 }), "OUT_OF_RANGE", /decoder.iterations must be an integer from 0/],
])("a refusal names the option, the need and what came (%#)", expectRefusal);
