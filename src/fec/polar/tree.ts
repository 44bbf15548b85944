// A polar code as a binary tree. The word of a node is (v ^ w, w), where v and w are the words of its first and second
// child, and the leaves are the inputs of the transform, in order. Node 1 is the root, and i has the children 2i, 2i + 1.

/** Every leaf below is frozen, so the word is all zeros. */
export const FROZEN = 0;
/** No leaf below is frozen, so any word will do. */
export const FREE = 1;
const MIXED = 2;

export interface PolarTree {
  readonly k: number;
  /** The kind of each node. */
  readonly kinds: Uint8Array;
  readonly n: number;
  /** The free leaves, rising. The message stands at the same positions of the word. */
  readonly positions: Int32Array;
}

export function polarTree(n: number, positions: Int32Array): PolarTree {
  const kinds = new Uint8Array(2 * n).fill(FROZEN);
  for (const position of positions) kinds[n + position] = FREE;
  for (let node = n - 1; node > 0; node--) {
    kinds[node] = kinds[2 * node] === kinds[2 * node + 1] ? kinds[2 * node] : MIXED;
  }
  return { k: positions.length, kinds, n, positions };
}
