// Huffman's construction for any rule of joining, with two queues in place of a heap (van Leeuwen).

/** The weight of the parent of two nodes, or undefined to drop the lighter with all below it. */
export type JoinRule = (heavier: number, lighter: number) => number | undefined;

/** 2^-1022. A node of this mass is not split, so that a pmf is dyadic and full however deep its tree is. */
const LEAST_MASS = 2.2250738585072014e-308;

/** The mass of each leaf, for weights in rising order. Of a leaf and a parent of one weight, the leaf goes first. */
function leafMasses(sorted: Float64Array, join: JoinRule): Float64Array {
  const leaves = sorted.length;
  const weights = new Float64Array(2 * leaves);
  weights.set(sorted);
  const children = new Int32Array(2 * leaves);
  let leaf = 0;
  let parent = leaves;
  let end = leaves;
  // Parents are made in rising order too, so the lightest node is at the front of one of the queues.
  const take = (): number =>
    parent === end || (leaf < leaves && weights[leaf] <= weights[parent]) ? leaf++ : parent++;

  let lighter = take();
  while (leaf < leaves || parent < end) {
    const heavier = take();
    const joined = join(weights[heavier], weights[lighter]);
    if (joined === undefined) {
      lighter = heavier;
      continue;
    }
    children[2 * (end - leaves)] = heavier;
    children[2 * (end - leaves) + 1] = lighter;
    weights[end++] = joined;
    lighter = take();
  }

  const masses = weights.fill(0);
  masses[lighter] = 1;
  for (let node = end - 1; node >= leaves; node--) {
    const half = masses[node] > LEAST_MASS ? masses[node] / 2 : 0;
    masses[children[2 * (node - leaves)]] = masses[node] - half;
    masses[children[2 * (node - leaves) + 1]] = half;
  }
  return masses;
}

function firstAtLeast(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Runs `design` on the weights in rising order, and puts its masses back in the order of `weights`.
 * Of equal weights, the one with the lower index counts as the heavier.
 */
export function inRisingOrder(weights: Float64Array, design: (sorted: Float64Array) => Float64Array): Float64Array {
  // Sorting the values and looking each one up is several times quicker than sorting indices with a comparator.
  const sorted = weights.slice().sort();
  const masses = design(sorted);
  const taken = new Int32Array(weights.length);
  const pmf = new Float64Array(weights.length);
  for (let i = weights.length - 1; i >= 0; i--) {
    const first = firstAtLeast(sorted, weights[i]);
    pmf[i] = masses[first + taken[first]++];
  }
  return pmf;
}

/** The dyadic pmf of the tree that grows by joining the two lightest nodes until one is left. */
export function treePmf(weights: Float64Array, join: JoinRule): Float64Array {
  return inRisingOrder(weights, (sorted) => leafMasses(sorted, join));
}
