// The kinds of codec. Anything with the right shape will do where one is asked for, a user's own object included.
import * as v from "valibot";
import type { Numbers, Reuse } from "./arrays.js";
import type { Schema } from "./options.js";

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

export interface Kinds {
  matcher: Matcher;
  code: Code;
  link: Link;
}

export type Kind = keyof Kinds;

const members: Record<Kind, string[]> = {
  matcher: ["encode", "decode", "pmf"],
  code: ["encode", "isCodeword", "informationPositions"],
  link: ["transmit", "receive", "meanEnergy"],
};

export function isKind<K extends Kind>(kind: K, value: unknown): value is Kinds[K] {
  if (typeof value !== "object" || value === null) return false;
  const { n, k } = value as Partial<Codec>;
  const isSize = (size: unknown): boolean => Number.isInteger(size) && Number(size) > 0;
  return isSize(n) && isSize(k) && members[kind].every((name) => name in value);
}

/** An option that takes a codec. In a spec, that codec's spec stands there. */
export function codecOption<K extends Kind>(kind: K): Schema<Kinds[K]> & { readonly holds: K } {
  return { ...v.custom<Kinds[K]>((value) => isKind(kind, value), `a ${kind}`), holds: kind };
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
