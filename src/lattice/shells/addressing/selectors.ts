// The walks of the prefix-coded decomposition (Khandani and Kabal, Sec. II-C). The address of a block is the codeword of
// one of its clusters, then an address in that cluster's left block, then one in its right block.
//
// In the work space, node j >= n has the children 2 (j - n) and the one after it, and its place stands at 2 n + j.
import { powerOfTwo } from "../../../core/math/portable.js";
import { addressingKernels } from "./descent.js";
import { fieldAt, setField } from "./label.js";

export interface ClusterTree {
  /**
   * With a prefix code, the children of the nodes of its trees. Each is ~cluster, or 16 times where its own children
   * begin plus the bits that choose among them. With ranges, the cluster of each.
   */
  readonly choices: Int32Array;
  /** For each cluster, the first address that it has in its block, over its size. */
  readonly codewords: Int32Array;
  /** The one cluster of which only the first `cutSize` addresses are used, or -1. */
  readonly cut: number;
  readonly cutSize: number;
  /** For each block, its root or ~cluster; or its first range. */
  readonly entries: Int32Array;
  readonly hasPrefixes: boolean;
  /** For each cluster, its left block. */
  readonly lefts: Int32Array;
  readonly maxSum: number;
  readonly n: number;
  /** For each cluster, its block or -1. */
  readonly parents: Int32Array;
  /** The block of all addresses. The first blocks are the shells. */
  readonly root: number;
  /** The cluster of two blocks is `rows[left] + right`. */
  readonly rows: Int32Array;
  /** The first address of each range. */
  readonly starts: Float64Array;
  /** For each block, the bits of an address in it. */
  readonly widths: Int32Array;
}

/** An address rounded down to at least 32 leading digits, which is more than the start of any range has. */
function leadingValue(label: Int32Array, place: number, width: number): number {
  let value = 0;
  while (width > 0 && value < 2 ** 31) {
    const count = Math.min(width, 20);
    width -= count;
    value = value * (1 << count) + fieldAt(label, place + width, count);
  }
  return width > 0 ? value * powerOfTwo(width) : value;
}

function selectByPrefix(label: Int32Array, place: number, block: number, tree: ClusterTree): number {
  const { choices } = tree;
  let node = tree.entries[block];
  for (let at = place + tree.widths[block]; node >= 0;) {
    at -= node & 15;
    node = choices[(node >> 4) + fieldAt(label, at, node & 15)];
  }
  return ~node;
}

/** A range begins at a multiple of its size, so to subtract its start is to drop the leading digits. */
function selectByRange(label: Int32Array, place: number, block: number, tree: ClusterTree): number {
  const { entries, starts } = tree;
  const address = leadingValue(label, place, tree.widths[block]);
  let range = entries[block];
  for (let span = entries[block + 1] - range; span > 1; span -= span >> 1) {
    range += (span >> 1) & -Number(starts[range + (span >> 1)] <= address);
  }
  return tree.choices[range];
}

export function chooseShells(nodes: Int32Array, label: Int32Array, place: number, tree: ClusterTree): void {
  const { hasPrefixes, lefts, n, rows, widths } = tree;
  nodes[2 * n - 2] = tree.root;
  nodes[4 * n - 2] = place;
  for (let node = 2 * n - 2; node >= n; node--) {
    const child = 2 * (node - n);
    const at = nodes[2 * n + node];
    const block = nodes[node];
    const cluster = hasPrefixes ? selectByPrefix(label, at, block, tree) : selectByRange(label, at, block, tree);
    const left = lefts[cluster];
    const right = cluster - rows[left];
    nodes[child] = left;
    nodes[child + 1] = right;
    nodes[2 * n + child] = at + widths[right];
    nodes[2 * n + child + 1] = at;
  }
}

function locate(label: Int32Array, place: number, nodes: Int32Array, tree: ClusterTree): boolean {
  const { codewords, n, parents, rows, widths } = tree;
  let sum = 0;
  for (let i = 0; i < n; i++) sum += nodes[i];
  if (sum > tree.maxSum) return false;
  for (let child = 0; child < 2 * n - 2; child += 2) {
    nodes[n + (child >> 1)] = parents[rows[nodes[child]] + nodes[child + 1]];
  }
  if (nodes[2 * n - 2] < 0) return false;
  nodes[4 * n - 2] = place;
  for (let child = 2 * n - 4; child >= 0; child -= 2) {
    const at = nodes[3 * n + (child >> 1)];
    const left = nodes[child];
    const right = nodes[child + 1];
    nodes[2 * n + child] = at + widths[right];
    nodes[2 * n + child + 1] = at;
    setField(label, at + widths[right] + widths[left], codewords[rows[left] + right]);
  }
  const left = nodes[2 * n - 4];
  const right = nodes[2 * n - 3];
  return rows[left] + right !== tree.cut || leadingValue(label, place, widths[left] + widths[right]) < tree.cutSize;
}

export const clusterAddressing = addressingKernels("shellClusters", chooseShells, locate);
