// A file over a power line with a jammer, impulses and background noise, as permutations of 64 tones.
// Usage: node dist/examples/power-line.js [file]
import { readFileSync } from "node:fs";
import { packBits, unpackBits } from "shapecode";
import { fskDetect, powerLineChannel } from "shapecode/modem";
import { distancePreservingCode } from "shapecode/permutation";

const path = process.argv.at(2);
const file = path === undefined ? Buffer.from("Each tone sounds once in a word.\n".repeat(100)) : readFileSync(path);

// It corrects 2 errors + erasures < 13. The jammer costs at most one erasure, and each impulse one error.
const code = distancePreservingCode({ kind: "swap", q: 2, digits: 63, distance: 13 });
const { k, q: tones, rule } = code;
const channel = powerLineChannel({ tones, narrowband: [20], impulses: [7, 41], background: 2e-4, seed: 1 });

const tally = { frames: 0, erased: 0, wrong: 0, lost: 0 };

function send(bytes: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil((8 * bytes.length) / k) * k);
  bits.set(unpackBits(bytes));
  const sent = code.encode(bits);
  const received = fskDetect({ matrix: channel.transmit(sent), tones, rule, dropJammed: true });
  const decoded = code.decode(received);

  tally.frames += decoded.valid.length;
  tally.erased += received.filter((tone) => tone < 0).length;
  tally.wrong += received.filter((tone, slot) => tone >= 0 && tone !== sent[slot]).length;
  tally.lost += decoded.valid.filter((flag) => flag === 0).length;
  return packBits(decoded.bits.subarray(0, 8 * bytes.length));
}

// In pieces of whole frames, since a frame of 30 bits becomes a matrix of 4096 cells.
const piece = 32 * k;
const back = Buffer.alloc(file.length);
for (let at = 0; at < file.length; at += piece) back.set(send(file.subarray(at, at + piece)), at);

console.log(`Sent ${file.length} bytes in ${tally.frames} frames of ${tones} tones, ${k} bits each.`);
console.log(
  `The detector erased ${tally.erased} symbols and got ${tally.wrong} wrong; ${tally.lost} frames were lost.`,
);
if (back.equals(file)) {
  console.log("The file came back whole, byte for byte.");
} else {
  console.error("The file did not come back whole.");
  process.exitCode = 1;
}
