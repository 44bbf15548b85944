// Variant II: a block's bits are n signs, 1 for negative, and then the index of its amplitudes (Rafie Borujeny et al.,
// Sec. IV-B). Its symbols index the 2p signed levels in ascending order.
import { allocate, indices } from "../../../core/arrays.js";
import { Places } from "../../../core/places.js";
import type { Mapping } from "../../../shaping/matcher.js";
import { clearInvalid } from "./classes.js";
import type { Union } from "../union.js";

/** The symbol of each amplitude under its sign. `symbols` may be `amplitudes`. */
export function joinSigns(symbols: Uint8Array, amplitudes: Uint8Array, signs: Uint8Array, p: number): Uint8Array {
  for (let i = 0; i < symbols.length; i++) symbols[i] = p + (amplitudes[i] ^ -signs[i]);
  return symbols;
}

/** The inverse of `joinSigns`. */
export function splitSigns(symbols: Uint8Array, p: number): { amplitudes: Uint8Array; signs: Uint8Array } {
  const [amplitudes, signs] = [new Uint8Array(symbols.length), new Uint8Array(symbols.length)];
  for (let i = 0; i < symbols.length; i++) {
    const offset = symbols[i] - p;
    amplitudes[i] = offset ^ (offset >> 31);
    signs[i] = offset >>> 31;
  }
  return { amplitudes, signs };
}

/** The mapping of the signed symbols, from that of the amplitudes. */
export function withSigns(mapping: Mapping, { n, indexBits, levels }: Union): Mapping {
  const k = n + indexBits;
  const [signPlaces, indexPlaces] = [new Places(indices(n), k), new Places(indices(k).subarray(n), k)];
  return {
    encode(blocks, symbols, bits) {
      mapping.encode(blocks, symbols, indexPlaces.gather(bits));
      joinSigns(symbols, symbols, signPlaces.gather(bits), levels.length);
    },
    decode(blocks, bits, valid, symbols) {
      const { amplitudes, signs } = splitSigns(symbols, levels.length);
      const indexes = allocate(Uint8Array, blocks * indexBits);
      mapping.decode(blocks, indexes, valid, amplitudes);
      clearInvalid(indexPlaces.scatter(indexes, signPlaces.scatter(signs, bits)), k, valid);
    },
  };
}
