// The kinds of codec. Anything with the right shape will do where one is asked for, a user's own object included.
import * as v from "valibot";
import type { Numbers, Reuse } from "./arrays.js";
import { listOf, type Schema } from "./options.js";

/** Plain JSON from which `fromSpec` builds a codec again: its factory's name as `type`, and its options. */
export interface Spec {
  readonly type: string;
  readonly [option: string]: unknown;
}

export interface Codec {
  /** Symbols, code bits or samples in a block. */
  readonly n: number;
  /** Data bits in a block. */
  readonly k: number;
  readonly spec: Spec;
}

export interface Decoded {
  /** k bits for each block. */
  bits: Uint8Array;
  /** For each block, 1 if it was decoded and 0 if its bits cannot be trusted. */
  valid: Uint8Array;
}

/** Turns uniform bits into symbols of a chosen distribution, and back. */
export interface Matcher extends Codec {
  /** How often each symbol occurs, over all 2^k words. */
  readonly pmf: readonly number[];
  /** entropy(pmf) - k / n, in bits a symbol. */
  readonly rateLoss: number;
  encode(bits: Numbers, options?: Reuse<Uint8Array>): Uint8Array;
  /** `valid` is 1 exactly for the words that `encode` can give. Any other word gives zeros. */
  decode(symbols: Numbers, options?: Reuse<Uint8Array>): Decoded;
}

/** A systematic binary code. */
export interface Code extends Codec {
  /** Where in a word each message bit stands; -1 if it is punctured. */
  readonly informationPositions: readonly number[];
  encode(bits: Numbers, options?: Reuse<Uint8Array>): Uint8Array;
  /** Whether one word of n bits belongs to the code. */
  isCodeword(word: Numbers): boolean;
}

export interface ReceiveOptions extends Reuse<Uint8Array> {
  /** E[X^2] / sigma^2 in dB. Without it, the noise of each frame is estimated from its samples. */
  snrDb?: number;
}

export interface Received extends Decoded {
  /** For each frame, the iterations that its decoder ran. */
  iterations: Int32Array;
}

/** A whole chain: a frame is k data bits on one side and n real samples on the other. */
export interface Link extends Codec {
  /** E[X^2] of the samples sent for uniform bits. */
  readonly meanEnergy: number;
  transmit(bits: Numbers, options?: Reuse<Float32Array>): Float32Array;
  receive(samples: Numbers, options?: ReceiveOptions): Received;
}

/** The arrays that hold words of symbols, positions or integer points. */
export type Word = Uint8Array | Uint16Array | Int32Array;

/** A numbered set of words, of which none need be stored. It iterates lazily, in the order of its ranks. */
export interface Codebook<W extends Word = Word> extends Iterable<W> {
  readonly n: number;
  readonly size: bigint;
  readonly spec: Spec;
  /** @throws ShapecodeError if the word is not in the codebook. */
  rank(word: Numbers): bigint;
  unrank(index: bigint | number): W;
  has(word: Numbers): boolean;
}

/** A codebook of which 2^k words carry data. */
export interface DataCodebook<W extends Word = Word> extends Codebook<W>, Codec {
  encode(bits: Numbers, options?: Reuse<W>): W;
  /** Takes any numbers: what is no symbol is noise, not misuse. */
  decode(received: Numbers, options?: Reuse<Uint8Array>): Decoded;
}

/** Lossy coding at a fixed rate: n real samples to k bits, and back to an approximation. */
export interface Quantizer extends Codec {
  encode(samples: Numbers, options?: Reuse<Uint8Array>): Uint8Array;
  decode(bits: Numbers): Numbers;
}

/** A matcher of variable length: it cuts any bits into codewords, and sends a run of symbols for each. */
export interface Parser {
  readonly spec: Spec;
  /** Bits for each symbol, or for each unit of time, if the input is uniform. */
  readonly rate: number;
  encode(bits: Numbers): Uint8Array;
  /** `valid` holds one flag for the whole call. */
  decode(symbols: Numbers): Decoded;
}

/** A shaped set of 2^k points of the half-integer grid. Each pair of a block's n values is a QAM point. */
export interface Constellation extends Codec {
  /** The mean energy of a pair, over all 2^k points. */
  readonly averageEnergy: number;
  /** The constellation expansion ratio: the points that a pair has, over the 2^(2k / n) that it needs. */
  readonly cer: number;
  /** The most energy that a pair is sent with, over `averageEnergy`. */
  readonly par: number;
  /** The energy saved against a cube of the same volume. */
  readonly shapingGainDb: number;
  encode(bits: Numbers, options?: Reuse<Float64Array>): Float64Array;
  /** Rounds to the grid. `valid` is 1 exactly if that is a point that `encode` can give; any other gives zeros. */
  decode(samples: Numbers, options?: Reuse<Uint8Array>): Decoded;
}

export interface Kinds {
  matcher: Matcher;
  code: Code;
  link: Link;
  codebook: Codebook;
  quantizer: Quantizer;
  parser: Parser;
  constellation: Constellation;
}

export type Kind = keyof Kinds;

const members: Record<Kind, string[]> = {
  matcher: ["n", "k", "encode", "decode", "pmf"],
  code: ["n", "k", "encode", "isCodeword", "informationPositions"],
  link: ["n", "k", "transmit", "receive", "meanEnergy"],
  codebook: ["n", "size", "rank", "unrank", "has"],
  quantizer: ["n", "k", "encode", "decode"],
  parser: ["rate", "encode", "decode"],
  constellation: ["n", "k", "encode", "decode", "averageEnergy"],
};

export const kinds = /* @__PURE__ */ Object.keys(members) as Kind[];

export function isKind<K extends Kind>(kind: K, value: unknown): value is Kinds[K] {
  if (typeof value !== "object" || value === null) return false;
  const isSize = (size: unknown): boolean => Number.isInteger(size) && Number(size) > 0;
  return members[kind].every((name) =>
    name === "n" || name === "k" ? isSize(Reflect.get(value, name)) : name in value,
  );
}

/** An option that takes a codec. In a spec, that codec's spec stands there. */
export function codecOption<K extends Kind>(kind: K): Schema<Kinds[K]> & { readonly holds: K } {
  return { ...v.custom<Kinds[K]>((value) => isKind(kind, value), `a ${kind}`), holds: kind };
}

/** An option that takes an array of codecs. */
export function codecListOption<K extends Kind>(kind: K, maxLength: number): Schema<Kinds[K][]> {
  return listOf(codecOption(kind), maxLength);
}

/** A deeply frozen spec. Options that are undefined are left out, as JSON would. */
export function makeSpec(type: string, options: Record<string, unknown>): Spec {
  return frozenCopy({ type, ...options }) as Spec;
}

function frozenCopy(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy));
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.freeze(Object.fromEntries(given.map(([name, item]) => [name, frozenCopy(item)])));
}
