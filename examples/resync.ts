// `node dist/examples/resync.js [file]`: a byte stream over a line that loses and gains bits.
// A receiver that counts bits is lost until slips happen to cancel. One that scans loses only the frames that slipped.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { packBits, unpackBits } from "shapecode";
import { editChannel } from "shapecode/modem";
import { crossBifixFreeCode, framer, frameScanner } from "shapecode/sync";

const SLIP_RATE = 1e-4;
const CHUNK_BITS = 4096;

const code = crossBifixFreeCode({ n: 512 });
const { bytesPerFrame, encode } = framer({ code });

// The code finds frames, but does not number or check them. So each frame is a packet: offset, payload and checksum.
const FIELD_BYTES = 4;
const PAYLOAD_BYTES = bytesPerFrame - 2 * FIELD_BYTES;

function checksumOf(packet: Buffer): number {
  return createHash("sha256").update(packet.subarray(0, -FIELD_BYTES)).digest().readUInt32BE();
}

function packetsOf(file: Buffer): Buffer[] {
  return Array.from({ length: Math.ceil(file.length / PAYLOAD_BYTES) }, (_, i) => {
    const packet = Buffer.alloc(bytesPerFrame);
    packet.writeUInt32BE(i * PAYLOAD_BYTES);
    file.copy(packet, FIELD_BYTES, i * PAYLOAD_BYTES, (i + 1) * PAYLOAD_BYTES);
    packet.writeUInt32BE(checksumOf(packet), bytesPerFrame - FIELD_BYTES);
    return packet;
  });
}

function overLine(bits: Uint8Array): Uint8Array {
  return editChannel({ q: 2, deletion: SLIP_RATE / 2, insertion: SLIP_RATE / 2, seed: 1 }).transmit(bits);
}

/** Sends the packets as they are, and cuts what arrives at every multiple of their length. */
function* byCounting(stream: Buffer): Generator<Uint8Array> {
  const received = packBits(overLine(unpackBits(stream)));
  for (let end = bytesPerFrame; end <= received.length; end += bytesPerFrame) {
    yield received.subarray(end - bytesPerFrame, end);
  }
}

/** Sends them as codewords, and scans what arrives, a chunk at a time. */
function* byScanning(stream: Buffer): Generator<Uint8Array> {
  const received = overLine(encode(stream));
  const scanner = frameScanner({ code });
  for (let at = 0; at < received.length; at += CHUNK_BITS) {
    for (const { bytes } of scanner.push(received.subarray(at, at + CHUNK_BITS))) yield bytes;
  }
}

function report(receiver: string, file: Buffer, frames: Iterable<Uint8Array>): void {
  let [right, wrong] = [0, 0];
  for (const frame of frames) {
    const packet = Buffer.from(frame);
    if (packet.readUInt32BE(bytesPerFrame - FIELD_BYTES) !== checksumOf(packet)) continue;
    const offset = packet.readUInt32BE();
    file.subarray(offset, offset + PAYLOAD_BYTES).forEach((byte, i) => {
      if (byte === packet[FIELD_BYTES + i]) right++;
      else wrong++;
    });
  }
  const share = ((100 * right) / Math.max(1, file.length)).toFixed(1).padStart(5);
  console.log(`  ${receiver.padEnd(22)}${share}% of the bytes arrive, with ${wrong} wrong bytes`);
}

const path = process.argv[2] ?? process.execPath;
const file = await buffer(createReadStream(path, { end: 200_000 - 1 }));
const stream = Buffer.concat(packetsOf(file));
console.log(`Sending ${file.length} bytes of ${path}, with a slip in every ${1 / SLIP_RATE} bits`);
console.log(`A packet of ${8 * bytesPerFrame} bits goes as a word of ${code.n}`);
report("counting bits", file, byCounting(stream));
report("scanning for words", file, byScanning(stream));
