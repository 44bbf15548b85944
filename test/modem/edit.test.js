import { expect, test } from "vitest";
import { editChannel } from "../../src/modem/edit.js";
import { expectClose, expectRefusal, expectSame, randomBytes, range } from "../support/data.js";

const SENT = 1e5;

/** How many of each symbol arrive for each 2 that is sent. */
function arrivals(noise) {
  const received = editChannel({ q: 4, ...noise, seed: 1 }).transmit(new Uint8Array(SENT).fill(2));
  return range(4).map((symbol) => received.filter((value) => value === symbol).length / SENT);
}

test.each([
  [{}, [0, 0, 1, 0]],
  [{ deletion: 0.2 }, [0, 0, 0.8, 0]],
  [{ insertion: 0.4 }, [0.1, 0.1, 1.1, 0.1]],
  [{ substitution: 0.3 }, [0.1, 0.1, 0.7, 0.1]],
  [{ substitution: 0.3, downward: true }, [0.15, 0.15, 0.7, 0]],
  [{ deletion: 0.5, insertion: 0.4, substitution: 0.6 }, [0.2, 0.2, 0.3, 0.2]],
])("edits as often as %j says", (noise, expected) => {
  expectClose(arrivals(noise), expected, 0.005);
});

test("inserts before a symbol, and lets no 0 leak", () => {
  const received = editChannel({ q: 256, insertion: 1, seed: 1 }).transmit([7, 8, 9]);
  expect([...received.filter((_, i) => i % 2 === 1)]).toEqual([7, 8, 9]);
  expect([...editChannel({ q: 3, substitution: 1, downward: true, seed: 1 }).transmit([0, 1])]).toEqual([0, 0]);
});

test("runs on from call to call, and leaves its input alone", () => {
  const bytes = randomBytes(999);
  const [whole, cut] = range(2).map(() =>
    editChannel({ q: 256, deletion: 0.1, insertion: 0.1, substitution: 0.1, seed: 5 }),
  );
  const pieces = [bytes.subarray(0, 7), [], bytes.subarray(7)].flatMap((piece) => [...cut.transmit(piece)]);
  expectSame(Uint8Array.from(pieces), whole.transmit(bytes));
  expectSame(bytes, randomBytes(999));
});

test("takes only symbols and probabilities", () => {
  expectRefusal(() => editChannel({ q: 4, seed: 1 }).transmit([4]), "INVALID_INPUT");
  expectRefusal(() => editChannel({ q: 4, deletion: 1.5, seed: 1 }), "OUT_OF_RANGE", /deletion/);
});
