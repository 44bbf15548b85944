// Twins of src/permutation/concatenated/chain.ts. The strands go side by side, so that bits are written in order.
import { isClear, limbAt } from "../../core/integers";
import { clearVectors } from "../../core/memory";
import { fits, integerBytes, joinInteger, RadixTable, readInteger, splitInteger, writeInteger } from "../radix";
import { coreNumber, Cores, coreWord, readWord, writeWord } from "./subsets";

@unmanaged
class Chain {
  checkBits: i32;
  dataWords: i32;
  k: i32;
  n: i32;
  q: i32;
  strands: i32;
}

const DIGITS = memory.data(256);
const CANDIDATE = memory.data(256);

/** A margin, the number, and the balance of each strand. */
export function chainWork(_: Chain, radix: RadixTable): usize {
  return 16 + 3 * integerBytes(radix);
}

@inline
function subtract(balance: usize, number: usize, width: i32): void {
  let carry = i64(limbAt(number, 0) & 3);
  let limb = 0;
  do {
    carry += i64(limbAt(balance, limb)) - i64(limbAt(number, limb));
    store<u32>(balance + 4 * limb, u32(carry));
    carry >>= 32;
  } while (++limb <= width >> 5);
}

@inline
function takeBalance(number: usize, balance: usize, width: i32, member: i32): void {
  const top = 4 * (width >> 5);
  for (let at = 0; at < top; at += 4) store<u32>(number + at, load<u32>(balance + at));
  store<u32>(number + top, load<u32>(balance + top) & ((1 << (width & 31)) - 1));
  store<u32>(number, load<u32>(number) | member);
}

@inline
function write(word: usize, number: usize, turn: i32, q: i32, radix: RadixTable, cores: Cores): void {
  if (q == 4) return store<u32>(word, coreWord(load<i32>(number) | (turn << 4), cores));
  splitInteger(DIGITS, number, radix);
  writeWord(word, DIGITS, q, cores);
}

@inline
function read(number: usize, word: usize, turn: i32, q: i32, radix: RadixTable, cores: Cores): bool {
  if (q == 4) store<i32>(number, coreNumber(load<u32>(word), cores) ^ (turn << 4));
  else if (readWord(DIGITS, word, q, cores)) joinInteger(number, DIGITS, radix);
  else return false;
  return fits(number, radix.k - turn);
}

function mend(number: usize, balance: usize, word: usize, turn: i32, q: i32, radix: RadixTable, cores: Cores): bool {
  for (let member = 0; member < 4; member++) {
    takeBalance(number, balance, radix.k - turn, member);
    write(CANDIDATE, number, turn, q, radix, cores);
    let distance = 0;
    for (let i = 0; i < q; i++) distance += i32(load<u8>(i, CANDIDATE) != load<u8>(word + i));
    if (distance > 1) continue;
    takeBalance(number, balance, radix.k - turn, member);
    return true;
  }
  return false;
}

export function encodeChain(
  blocks: i32,
  symbols: usize,
  bits: usize,
  chain: Chain,
  radix: RadixTable,
  cores: Cores,
  work: usize,
): void {
  const q = chain.q;
  const strands = chain.strands;
  const number = work + 16;
  const stride = integerBytes(radix);
  const balances = number + stride;
  for (let block = 0; block < blocks; block++) {
    clearVectors(balances, 2 * stride);
    for (let i = 0; i < chain.dataWords * strands; i++, symbols += q) {
      const turn = i & (strands - 1);
      const width = radix.k - turn;
      readInteger(number, bits, width);
      bits += width;
      subtract(balances + turn * stride, number, width);
      write(symbols, number, turn, q, radix, cores);
    }
    for (let turn = 0; turn < strands; turn++, symbols += q, bits += chain.checkBits) {
      const member = chain.checkBits ? 2 * load<u8>(bits) + load<u8>(bits, 1) : 0;
      takeBalance(number, balances + turn * stride, radix.k - turn, member);
      write(symbols, number, turn, q, radix, cores);
    }
  }
}

/** The word of each strand that could not be read, or -1. */
const FAULTS = memory.data(8, 8);

/** With `q` and `width` as constants, the limb loops fold away. */
@inline
function readBlock(
  bits: usize,
  symbols: usize,
  number: usize,
  q: i32,
  width: i32,
  chain: Chain,
  radix: RadixTable,
  cores: Cores,
): bool {
  const strands = chain.strands;
  const dataWords = chain.dataWords * strands;
  const stride = integerBytes(radix);
  for (let i = 0; i < dataWords + strands; i++, symbols += q) {
    const turn = i & (strands - 1);
    const count = i < dataWords ? width - turn : chain.checkBits;
    if (read(number, symbols, turn, q, radix, cores)) {
      subtract(number + (1 + turn) * stride, number, width);
      if (count > 0) writeInteger(bits, count, number);
      else if (load<i32>(number) & 3) return false;
    } else if (load<i32>(4 * turn, FAULTS) < 0) store<i32>(4 * turn, i, FAULTS);
    else return false;
    bits += count;
  }
  return true;
}

/** Checks the sum of a strand that has been read, or mends its fault. */
@inline
function settle(
  bits: usize,
  symbols: usize,
  number: usize,
  turn: i32,
  chain: Chain,
  radix: RadixTable,
  cores: Cores,
): bool {
  const width = radix.k - turn;
  const balance = number + (1 + turn) * integerBytes(radix);
  const fault = load<i32>(4 * turn, FAULTS);
  if (fault < 0) return isClear(balance, 0, width);
  if (!mend(number, balance, symbols + fault * chain.q, turn, chain.q, radix, cores)) return false;
  const i = fault >> (chain.strands - 1);
  const count = i < chain.dataWords ? width : chain.checkBits;
  bits += i * (chain.strands == 1 ? width : 7) + turn * (i < chain.dataWords ? radix.k : count);
  // One at a time, since the bits that follow are already in place.
  for (let place = 0; place < count; place++) {
    store<u8>(bits + count - 1 - place, (load<u8>(number + (place >> 3)) >> u8(place & 7)) & 1);
  }
  return count > 0 || (load<i32>(number) & 3) == 0;
}

export function decodeChain(
  blocks: i32,
  bits: usize,
  valid: usize,
  symbols: usize,
  chain: Chain,
  radix: RadixTable,
  cores: Cores,
  work: usize,
): void {
  const number = work + 16;
  for (let block = 0; block < blocks; block++, bits += chain.k, symbols += chain.n) {
    clearVectors(number + integerBytes(radix), 2 * integerBytes(radix));
    store<i64>(FAULTS, -1);
    let isValid =
      chain.q == 4
        ? readBlock(bits, symbols, number, 4, 4, chain, radix, cores)
        : readBlock(bits, symbols, number, chain.q, radix.k, chain, radix, cores);
    for (let turn = 0; isValid && turn < chain.strands; turn++) {
      isValid = settle(bits, symbols, number, turn, chain, radix, cores);
    }
    store<u8>(valid + block, u8(isValid));
    if (!isValid) clearVectors(bits, chain.k);
  }
}
