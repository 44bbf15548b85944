// The differential harness: runs both twins of a kernel on the same arguments and compares them bit for bit.
import fc from "fast-check";
import { expect } from "vitest";
import { Random } from "../../src/core/random.js";
import { instantiate } from "../../src/wasm/binary.js";
import { Heap, SLACK_BYTES } from "../../src/wasm/heap.js";
import { bytesOf, expectSame, randomBytes } from "./data.js";

const RUBBISH = randomBytes(4099, 99);
const GUARD_BYTES = 256;

/** Fills all that it hands out with rubbish, and fails if a kernel writes outside its outputs, state and work space. */
class WatchedHeap extends Heap {
  #memory;
  #start;
  #end;
  #writable = [];

  constructor(instance) {
    super(instance);
    this.#memory = instance.memory;
    this.#start = instance.memory.buffer.byteLength;
  }

  allocate(bytes, use) {
    const start = super.allocate(bytes + 2 * GUARD_BYTES, use);
    this.#end = start + bytes + 2 * GUARD_BYTES;
    Buffer.from(this.#memory.buffer).fill(RUBBISH, start, this.#end);
    const address = start + GUARD_BYTES;
    if (["out", "state", "work"].includes(use)) this.#writable.push([address, address + bytes + SLACK_BYTES]);
    return address;
  }

  invoke(name, args) {
    const heap = Buffer.from(this.#memory.buffer);
    const expected = Buffer.from(heap.subarray(0, this.#end));
    super.invoke(name, args);
    for (const [from, to] of [[0, this.#start], ...this.#writable]) heap.copy(expected, from, from, to);
    expect(heap.subarray(0, this.#end).equals(expected), `${name} wrote outside its buffers`).toBe(true);
  }
}

function runBoth(kernel, [blocks, ...args]) {
  // Outputs start as different rubbish on each side, so that a value which neither twin writes shows.
  const copy = (fill) =>
    args.map((arg, i) => {
      if (kernel.roles[i] === "table" || kernel.roles[i] === "number") return arg;
      const own = arg.slice();
      if (kernel.roles[i] === "out") bytesOf(own).fill(fill);
      return own;
    });
  const [plain, simd] = [copy(0x55), copy(0x2a)];
  kernel.js(blocks, ...plain);
  new WatchedHeap(instantiate(kernel.binary)).run(kernel.name, kernel.roles, blocks, simd);
  plain.forEach((expected, i) => {
    if (ArrayBuffer.isView(expected)) expectSame(simd[i], expected, `${kernel.name}, argument ${i + 1}`);
  });
}

/**
 * @param shape - A fast-check arbitrary for the sizes and choices, which shrinks on failure.
 * @param argumentsOf - From a shape and a seeded `Random`, the kernel's arguments, the count of blocks first.
 */
export function expectTwinsAgree({ kernel, shape, argumentsOf, runs = 100 }) {
  const agree = fc.property(shape, fc.nat(), (value, seed) => runBoth(kernel, argumentsOf(value, new Random(seed))));
  fc.assert(agree, { seed: 1, numRuns: runs });
}

const EXTREMES = [0, -0, NaN, Infinity, -Infinity, 3e38, -3e38, 1e-44, -1e-44, 1e9, -1e-9, 0.125, -31.875];

/** Replaces about `share` of the values by ones at the edges of float32. */
export function withExtremes(values, share, random) {
  return Float32Array.from(values, (value) =>
    random.uniform() < share ? EXTREMES[random.below(EXTREMES.length)] : value,
  );
}
