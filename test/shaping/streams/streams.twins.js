import fc from "fast-check";
import { appendDigits, translateSymbols, translation } from "../../../src/shaping/streams/kernels.js";

const shape = fc.tuple(fc.nat(100), fc.integer({ min: 1, max: 256 }));
const below = (length, bound, random) => Uint8Array.from({ length }, () => random.below(bound));

export default [
  {
    kernel: appendDigits,
    shape,
    argumentsOf: ([count, radix], random) => [
      count,
      new Uint8Array(count),
      below(count, Math.floor(256 / radix), random),
      below(count, radix, random),
      radix,
    ],
  },
  {
    kernel: translateSymbols,
    shape,
    argumentsOf: ([count, q], random) => [
      count,
      new Uint8Array(count),
      below(count, q, random),
      translation([...below(q, 256, random)]),
    ],
  },
];
