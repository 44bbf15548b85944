// The unshaped bits of each symbol: `width` of them, from 1 to 7, most significant first.
import { binary } from "../../wasm/binaries/shaping.js";
import { kernel } from "../../wasm/kernel.js";

export const packResidues = kernel(
  binary,
  "packResidues",
  ["out", "in", "number"],
  (count, residues: Uint8Array, bits: Uint8Array, width: number) => {
    for (let i = 0, at = 0; i < count; i++) {
      let residue = 0;
      for (const end = at + width; at < end; at++) residue = (residue << 1) | bits[at];
      residues[i] = residue;
    }
  },
);

/** Takes whole symbols, and drops their top bits. */
export const unpackResidues = kernel(
  binary,
  "unpackResidues",
  ["out", "in", "number"],
  (count, bits: Uint8Array, symbols: Uint8Array, width: number) => {
    for (let i = 0, at = 0; i < count; i++) {
      const symbol = symbols[i];
      for (let place = width - 1; place >= 0; place--) bits[at++] = (symbol >> place) & 1;
    }
  },
);
