// Blocks of permutations in one strand, or in two that take turns (Heymann et al., sections IV and V). The subsets of
// a strand's words sum to 0, modulo the number of subsets that it uses.
import { binary } from "../../wasm/binaries/permutation.js";
import { kernel } from "../../wasm/kernel.js";
import {
  fits,
  joinInteger,
  LIMB_BITS,
  newInteger,
  type RadixTable,
  readInteger,
  splitInteger,
  writeInteger,
} from "../radix.js";
import { coreNumber, type Cores, readWord, writeWord } from "./subsets.js";

export interface Chain {
  /** The bits that a check word carries: 0 or 2. */
  checkBits: number;
  dataWords: number;
  k: number;
  n: number;
  q: number;
  /** 2 for construction II, whose second strand has the words numbered from 16 to 23. */
  strands: number;
}

const LIMB_MASK = 2 ** LIMB_BITS - 1;

/** One strand of one block at a time. */
class Strand {
  readonly #chain: Chain;
  readonly #radix: RadixTable;
  readonly #cores: Cores;
  /** 0 or 1. */
  readonly #turn: number;
  /** The bits of a data word. */
  readonly #width: number;
  readonly #number: Int32Array;
  /** Minus the sum of the numbers so far, their members left out. */
  readonly #balance: Int32Array;
  readonly #digits: Uint8Array;
  readonly #candidate: Uint8Array;

  constructor(chain: Chain, radix: RadixTable, cores: Cores, turn: number) {
    this.#chain = chain;
    this.#radix = radix;
    this.#cores = cores;
    this.#turn = turn;
    this.#width = radix.k - turn;
    this.#number = newInteger(radix);
    this.#balance = newInteger(radix);
    this.#digits = new Uint8Array(radix.digitCount);
    this.#candidate = new Uint8Array(chain.q);
  }

  encode(symbols: Uint8Array, bits: Uint8Array, block: number): void {
    const { checkBits, dataWords } = this.#chain;
    this.#balance.fill(0);
    for (let i = 0; i < dataWords; i++) {
      readInteger(this.#number, bits, this.#bitsAt(block, i), this.#width);
      this.#subtract();
      this.#write(symbols, this.#symbolsAt(block, i));
    }
    readInteger(this.#number, bits, this.#bitsAt(block, dataWords), checkBits);
    this.#takeBalance(this.#number[0]);
    this.#write(symbols, this.#symbolsAt(block, dataWords));
  }

  /** Steps 1 to 5 of section IV-A. */
  decode(bits: Uint8Array, symbols: Uint8Array, block: number): boolean {
    this.#balance.fill(0);
    let fault = -1;
    for (let i = 0; i <= this.#chain.dataWords; i++) {
      if (this.#read(symbols, this.#symbolsAt(block, i))) {
        this.#subtract();
        if (!this.#deliver(bits, block, i)) return false;
      } else if (fault < 0) fault = i;
      else return false;
    }
    if (fault >= 0) return this.#mend(symbols, this.#symbolsAt(block, fault)) && this.#deliver(bits, block, fault);
    this.#takeBalance(0);
    return this.#number.every((limb) => limb === 0);
  }

  #symbolsAt(block: number, i: number): number {
    const { n, q, strands } = this.#chain;
    return block * n + (i * strands + this.#turn) * q;
  }

  #bitsAt(block: number, i: number): number {
    const { checkBits, dataWords, k, strands } = this.#chain;
    const width = this.#radix.k;
    return block * k + i * (strands === 1 ? width : 7) + this.#turn * (i < dataWords ? width : checkBits);
  }

  #subtract(): void {
    const number = this.#number;
    const balance = this.#balance;
    for (let limb = 0, carry = number[0] & 3; limb < balance.length; limb++, carry >>= LIMB_BITS) {
      carry += balance[limb] - number[limb];
      balance[limb] = carry & LIMB_MASK;
    }
  }

  /** Sets the number to a member of the subset that would bring the sum to 0. */
  #takeBalance(member: number): void {
    const number = this.#number;
    for (let limb = 0; limb < number.length; limb++) number[limb] = this.#balance[limb];
    number[number.length - 1] &= (1 << (this.#width % LIMB_BITS)) - 1;
    number[0] |= member;
  }

  /** Uses the number up. */
  #write(symbols: Uint8Array, at: number): void {
    this.#number[0] |= this.#turn << 4;
    splitInteger(this.#digits, 0, this.#number, this.#radix);
    writeWord(symbols, at, this.#digits, this.#chain.q, this.#cores);
  }

  /** @returns Whether the word belongs to this strand. */
  #read(symbols: Uint8Array, at: number): boolean {
    const { q } = this.#chain;
    if (q === 4) this.#number[0] = coreNumber(symbols, at, this.#cores) ^ (this.#turn << 4);
    else if (readWord(this.#digits, symbols, at, q, this.#cores))
      joinInteger(this.#number, this.#digits, 0, this.#radix);
    else return false;
    return fits(this.#number, this.#width);
  }

  /** Finds the member, if any, of the needed subset that differs from the word at `at` in one symbol. */
  #mend(symbols: Uint8Array, at: number): boolean {
    const candidate = this.#candidate;
    for (let member = 0; member < 4; member++) {
      this.#takeBalance(member);
      this.#write(candidate, 0);
      let distance = 0;
      for (let i = 0; i < candidate.length; i++) distance += Number(candidate[i] !== symbols[at + i]);
      if (distance > 1) continue;
      this.#takeBalance(member);
      return true;
    }
    return false;
  }

  /** @returns Whether the encoder could have chosen this member. */
  #deliver(bits: Uint8Array, block: number, i: number): boolean {
    const { checkBits, dataWords } = this.#chain;
    const count = i < dataWords ? this.#width : checkBits;
    writeInteger(bits, this.#bitsAt(block, i), count, this.#number);
    return count > 0 || (this.#number[0] & 3) === 0;
  }
}

function strandsOf(chain: Chain, radix: RadixTable, cores: Cores): Strand[] {
  return Array.from({ length: chain.strands }, (_, turn) => new Strand(chain, radix, cores, turn));
}

export const encodeChain = kernel(
  binary,
  "encodeChain",
  ["out", "in", "table", "table", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, chain: Chain, radix: RadixTable, cores: Cores) => {
    for (const strand of strandsOf(chain, radix, cores)) {
      for (let block = 0; block < blocks; block++) strand.encode(symbols, bits, block);
    }
  },
);

/** Repairs one substitution in each strand. A block that is not valid gives zeros. */
export const decodeChain = kernel(
  binary,
  "decodeChain",
  ["out", "out", "in", "table", "table", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, chain: Chain, radix: RadixTable, cores: Cores) => {
    const strands = strandsOf(chain, radix, cores);
    for (let block = 0; block < blocks; block++) {
      valid[block] = Number(strands.every((strand) => strand.decode(bits, symbols, block)));
      if (!valid[block]) bits.fill(0, block * chain.k, (block + 1) * chain.k);
    }
  },
);
