import { expect, test } from "vitest";
import { symmetricChannel } from "../../src/modem/index.js";
import { expectClose, expectRefusal, expectSame, randomBits, range } from "../support/data.js";

test("turns a symbol into each other one equally often", () => {
  const received = symmetricChannel({ q: 4, crossover: 0.3, seed: 1 }).transmit(new Uint8Array(1e5).fill(2));
  const shares = range(4).map((symbol) => received.filter((value) => value === symbol).length / 1e5);
  expectClose(shares, [0.1, 0.1, 0.7, 0.1], 0.005);
});

test("runs on from call to call, and leaves its input alone", () => {
  const bits = Buffer.from(randomBits(999));
  const [whole, cut] = range(2).map(() => symmetricChannel({ crossover: 0.2, seed: 5 }));
  expectSame(
    Uint8Array.of(...cut.transmit(bits.subarray(0, 7)), ...cut.transmit(bits.subarray(7))),
    whole.transmit(bits),
  );
  expectSame(Uint8Array.from(bits), randomBits(999));
});

test("flips none at 0 and all at 1, and takes only symbols", () => {
  expect([0, 1].map((crossover) => symmetricChannel({ crossover, seed: 1 }).transmit([0, 1]).join())).toEqual([
    "0,1",
    "1,0",
  ]);
  expectRefusal(() => symmetricChannel({ crossover: 0.1, seed: 1 }).transmit([2]), "INVALID_INPUT");
});
