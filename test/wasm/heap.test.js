import { expect, test } from "vitest";
import { binary } from "../../src/wasm/binaries/modem.js";
import { instantiate } from "../../src/wasm/binary.js";
import { Heap } from "../../src/wasm/heap.js";
import { askModulate, consecutiveLabels } from "../../src/modem/labels.js";
import { ccdm, ess } from "../../src/shaping/index.js";
import { expectRefusal, expectSame, randomBits, range } from "../support/data.js";

function modulate(heap, bits, layout) {
  const samples = new Float32Array(bits.length);
  heap.run(askModulate.name, askModulate.roles, bits.length / 4, [samples, bits, layout, 4]);
  return samples;
}
const bpsk = (bits) => Float32Array.from(bits, (bit) => 1 - 2 * bit);

test("long input goes through a small window", () => {
  const instance = instantiate(binary);
  const bits = randomBits(4e6);
  expectSame(modulate(new Heap(instance), bits, consecutiveLabels(2, 4)), bpsk(bits));
  expect(instance.memory.buffer.byteLength).toBeLessThan(2 ** 19);
});

test("memory levels off as tables come and go, and an evicted table comes back", () => {
  const instance = instantiate(binary);
  const heap = new Heap(instance);
  const bits = randomBits(8);
  const kept = consecutiveLabels(2, 4);
  const reversed = new Int32Array(2 ** 18).fill(3).map((_, i) => (3 - i) & 3);
  for (let i = 0; i < 200; i++) {
    expect(modulate(heap, bits, { labelBits: 1, positions: reversed })[0]).toBe(1 - 2 * bits[3]);
    expectSame(modulate(heap, bits, kept), bpsk(bits));
  }
  expect(instance.memory.buffer.byteLength).toBeLessThan(34 * 2 ** 20);
});

test("a memory that cannot grow gives a refusal, not a trap", () => {
  const heap = new Heap({ memory: new WebAssembly.Memory({ initial: 1, maximum: 1 }), functions: {} });
  expectRefusal(() => modulate(heap, randomBits(8), consecutiveLabels(2, 4)), "TOO_LARGE", /cannot grow/);
});

test("a thousand live codecs work in any order, and their results stay their own", () => {
  const matchers = range(1000).map((i) =>
    i % 2 ? ccdm({ composition: [i + 5, 9, 3] }) : ess({ n: 20 + (i % 60), amplitudes: 4, k: 30 }),
  );
  const words = matchers.map((matcher, i) => matcher.encode(randomBits(matcher.k, i)));
  for (const i of range(1000).reverse()) expectSame(matchers[i].decode(words[i]).bits, randomBits(matchers[i].k, i));
});
