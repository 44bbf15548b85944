// Affine maps between indices and ranks, both given as bits.
import { blocksOf } from "../../core/arrays.js";
import { bigintFromBits, bigintToBits, bitLength, bitsOf } from "../../core/math/bigints.js";
import { binary } from "../../wasm/binaries/ranking.js";
import { kernel } from "../../wasm/kernel.js";

/** x becomes floor((factor x + addend) / 2^shift) modulo 2^outputBits. */
export interface AffineMap {
  addend: Uint8Array;
  factor: Uint8Array;
  factorBits: number;
  inputBits: number;
  outputBits: number;
  shift: number;
  /** Room for the sum before the shift, and the length of `addend`. */
  totalBits: number;
}

export function affineMap(
  [inputBits, outputBits]: [number, number],
  { factor = 1n, addend = 0n, shift = 0 }: { factor?: bigint; addend?: bigint; shift?: number },
): AffineMap {
  const factorBits = bitLength(factor);
  const totalBits = 1 + Math.max(inputBits + factorBits, bitLength(addend), shift + outputBits);
  return {
    addend: bitsOf(addend, totalBits),
    factor: bitsOf(factor),
    factorBits,
    inputBits,
    outputBits,
    shift,
    totalBits,
  };
}

export const mapIntegers = kernel(
  binary,
  "mapIntegers",
  ["out", "in", "table"],
  (blocks, outputs: Uint8Array, inputs: Uint8Array, map: AffineMap) => {
    const [factor, addend] = [bigintFromBits(map.factor), bigintFromBits(map.addend)];
    for (let block = 0; block < blocks; block++) {
      const total = factor * bigintFromBits(blocksOf(inputs, map.inputBits, block)) + addend;
      const output = BigInt.asUintN(map.outputBits, total >> BigInt(map.shift));
      bigintToBits(output, blocksOf(outputs, map.outputBits, block));
    }
  },
);
