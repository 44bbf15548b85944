// Two streams in one tone matrix. In slot i a swap word uses only the tones up to i + 1, so an overlay word fits above.
// Usage: node dist/examples/overlay.js
import { packBits, unpackBits } from "shapecode";
import { fskDetect, powerLineChannel } from "shapecode/modem";
import { type DistancePreservingCode, distancePreservingCode, distancePreservingMap } from "shapecode/permutation";

function drawOneFrame(): void {
  const swap = distancePreservingMap({ kind: "swap", q: 2, digits: 7 }).map([1, 0, 1, 1, 0, 0, 1]);
  const overlay = distancePreservingMap({ kind: "overlay", q: 2, digits: 4 }).map([1, 1, 0, 1]);
  console.log("One small frame, with s for the swap word and o for the overlay:");
  for (let tone = swap.length - 1; tone >= 0; tone--) {
    const cells = Array.from(swap, (value, slot) => (value === tone ? "s" : overlay.at(slot) === tone ? "o" : "."));
    console.log(`  tone ${tone}  ${cells.join(" ")}`);
  }
}

// The overlay has three bits fewer, so its outer code is the same one, shortened.
const lower = distancePreservingCode({ kind: "swap", q: 2, digits: 63, distance: 9 });
const { n, k, outer } = lower;
const CUT = 3;

/** Each block of `size` values with `CUT` zeros before it. */
function lengthened(values: ArrayLike<number>, size: number): Int32Array {
  const result = new Int32Array((values.length / size) * (size + CUT));
  for (let i = 0; i < values.length; i++) result[i + CUT * (1 + Math.floor(i / size))] = values[i];
  return result;
}

/** The inverse of `lengthened`. */
function shortened(values: ArrayLike<number>, size: number): Uint8Array {
  return Uint8Array.from(values).filter((_, i) => i % (size + CUT) >= CUT);
}

const upper = distancePreservingCode({
  kind: "overlay",
  q: 2,
  outer: {
    n: outer.n - CUT,
    k: k - CUT,
    encode: (bits) => shortened(outer.encode(Uint8Array.from(lengthened(bits, k - CUT))), outer.n - CUT),
    decode(digits) {
      const { bits, valid } = outer.decode(lengthened(digits, outer.n - CUT));
      return { bits: shortened(bits, k - CUT), valid };
    },
  },
});

const FRAMES = 16;
const texts = ["The first stream keeps to the low tones.", "The second one takes those left idle."];

function wordsOf(code: DistancePreservingCode, text: string): Int32Array {
  return code.encode(unpackBits(Buffer.from(text.padEnd((FRAMES * code.k) / 8))));
}

const channel = powerLineChannel({ tones: n, narrowband: [30], impulses: [12], background: 1e-3, seed: 1 });
const matrix = channel.transmit(wordsOf(lower, texts[0]), { overlay: wordsOf(upper, texts[1]) });

drawOneFrame();
console.log(`Through a jammer and an impulse, at ${lower.k} + ${upper.k} bits in ${n} slots:`);
[lower, upper].forEach((code, stream) => {
  const { bits } = code.decode(fskDetect({ matrix, tones: n, rule: code.rule, dropJammed: true }));
  const text = Buffer.from(packBits(bits)).toString().trimEnd();
  console.log(`  ${code.map.kind.padEnd(8)} ${text}`);
  if (text !== texts[stream]) process.exitCode = 1;
});
