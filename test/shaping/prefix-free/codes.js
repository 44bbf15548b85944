// Codes for the tests, and the definitions of parsing and framing on plain strings.
import { range } from "../../support/data.js";

/** Table 8.1 of Böcherer's thesis. */
export const d4 = [2, 3, 3, 5, 3, 5, 5, 7, 3, 5, 5, 6, 5, 6, 6, 7].map((length) => 1 / 2 ** length);

/** 1, 01, 001, ..., and all zeros. */
export const unary = (count) => range(count).map((i) => "0".repeat(i) + (i < count - 1 ? "1" : ""));

/** A full code with `used` of `count` codewords, grown at random leaves; often at the latest, to make long ones. */
export function randomCodewords(count, used, random) {
  const leaves = ["0", "1"];
  const isDeep = random.below(2);
  while (leaves.length < used) {
    const [leaf] = leaves.splice(isDeep ? -1 - random.below(2) : random.below(leaves.length), 1);
    leaves.push(`${leaf}0`, `${leaf}1`);
  }
  const codewords = [];
  for (const i of range(count)) codewords.splice(random.below(i + 1), 0, leaves[i] ?? null);
  return codewords;
}

/** Bits that are mostly codewords, each as likely as any other, so that the long ones occur. */
export function evenBits(codewords, length, random) {
  let text = "";
  while (text.length < length) text += codewords[random.below(codewords.length)] ?? "";
  return Uint8Array.from(text.slice(0, length), Number);
}

const digitsOf = (block, q, length) => range(length).map((i) => Math.floor(block / q ** (length - 1 - i)) % q);

const blockAt = (codewords, text) =>
  codewords.findIndex((codeword) => codeword !== null && text.padEnd(codeword.length, "0").startsWith(codeword));

export function parseByHand(codewords, q, blockLength, bits) {
  const symbols = [];
  for (let text = bits.join(""); text.length > 0;) {
    const block = blockAt(codewords, text);
    symbols.push(...digitsOf(block, q, blockLength));
    text = text.slice(codewords[block].length);
  }
  return Uint8Array.from(symbols);
}

export function frameByHand(codewords, q, blockLength, n, bits) {
  const b = Math.floor(Math.log2(q));
  const shortest = Math.min(...codewords.map((codeword) => codeword?.length ?? Infinity));
  const symbols = [];
  let text = bits.join("");
  for (let s = n; s >= blockLength && text.length - shortest <= b * (s - blockLength); s -= blockLength) {
    const block = blockAt(codewords, text);
    symbols.push(...digitsOf(block, q, blockLength));
    text = text.slice(codewords[block].length);
  }
  for (; symbols.length < n; text = text.slice(b)) symbols.push(parseInt(text.slice(0, b).padEnd(b, "0"), 2));
  return Uint8Array.from(symbols);
}
