// Enumerative coding on counts that may be less than the sum of their successors (Gültekin et al., Band-ESS, eq. 5).
// A count touches only the limbs under its mantissa, so the time for a symbol does not grow with the index.
import { blocksOf } from "../../core/arrays.js";
import { binary } from "../../wasm/binaries/rounded.js";
import { kernel } from "../../wasm/kernel.js";
import { type Root, type RoundedTrellis, Row } from "./trellis.js";

function encodeBlock(symbols: Uint8Array, index: Int32Array, row: Row, weights: Int32Array, root: Root): void {
  let { budget } = root;
  let top = root.k >> 5;
  for (let i = 0; i < root.n; i++) {
    row.select(root.n - 1 - i);
    let a = 0;
    for (; ; a++) {
      const child = row.nodeOf(budget - weights[a]);
      if (child < 0) continue;
      if (row.exceeds(child, index, top)) {
        top = row.topOf(child);
        break;
      }
      row.addTo(index, child, -1);
    }
    symbols[i] = a;
    budget -= weights[a];
  }
}

/**
 * Sums from the end of the word, since it is sent only if the index of every remainder is below its node's count.
 * @returns Whether that holds.
 */
function decodeBlock(index: Int32Array, symbols: Uint8Array, row: Row, weights: Int32Array, root: Root): boolean {
  let { budget } = root;
  for (let i = 0; i < root.n; i++) budget -= weights[symbols[i]];
  if (row.select(0).nodeOf(budget) < 0) return false;
  for (let i = root.n - 1; i >= 0; i--) {
    const symbol = symbols[i];
    let top = row.topOf(row.nodeOf(budget));
    budget += weights[symbol];
    for (let a = 0; a < symbol; a++) {
      const child = row.nodeOf(budget - weights[a]);
      if (child < 0) continue;
      row.addTo(index, child, 1);
      top = Math.max(top, row.topOf(child));
    }
    const node = row.select(root.n - i).nodeOf(budget);
    if (node < 0 || !row.exceeds(node, index, top + 1)) return false;
  }
  return index.every((value, limb) => limb < root.k >> 5 || value >>> (limb === root.k >> 5 ? root.k & 31 : 0) === 0);
}

export const roundedEncode = kernel(
  binary,
  "roundedEncode",
  ["out", "in", "table", "table"],
  (blocks, symbols: Uint8Array, bits: Uint8Array, trellis: RoundedTrellis, root: Root) => {
    // Encoding uses the index up, which leaves it clear for the next block.
    const [index, row] = [new Int32Array(root.indexLimbs), new Row(trellis)];
    for (let block = 0; block < blocks; block++) {
      const last = (block + 1) * root.k - 1;
      for (let place = 0; place < root.k; place++) index[place >> 5] |= bits[last - place] << place;
      encodeBlock(blocksOf(symbols, root.n, block), index, row, trellis.weights, root);
    }
  },
);

export const roundedDecode = kernel(
  binary,
  "roundedDecode",
  ["out", "out", "in", "table", "table"],
  (blocks, bits: Uint8Array, valid: Uint8Array, symbols: Uint8Array, trellis: RoundedTrellis, root: Root) => {
    const [index, row] = [new Int32Array(root.indexLimbs), new Row(trellis)];
    for (let block = 0; block < blocks; block++) {
      valid[block] = Number(decodeBlock(index.fill(0), blocksOf(symbols, root.n, block), row, trellis.weights, root));
      if (!valid[block]) index.fill(0);
      const last = (block + 1) * root.k - 1;
      for (let place = 0; place < root.k; place++) bits[last - place] = (index[place >> 5] >>> place) & 1;
    }
  },
);
