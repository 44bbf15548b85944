// The tables of the prefix-coded decomposition (Khandani and Kabal, Sec. II-C). At each length, a layer is cut into
// blocks by the binary digits of its size, and two blocks of half the length make a cluster.
//
// The clusters of a block go by rising size. Each then begins at a small multiple of its size, so a double holds its
// first address exactly, and its codeword is a small integer however many zeros lead it.
import { ShapecodeError } from "../../../core/errors.js";
import { exponentOf, powerOfTwo } from "../../../core/math/portable.js";
import type { Chooser } from "../constellation.js";
import type { Energies, Energy } from "../energies.js";
import { addressedLayers, blockWidths, layersUpTo } from "../layers.js";
import { emptyLabel } from "./label.js";
import { chooseShells, type ClusterTree } from "./selectors.js";

/** The widths of the blocks of each layer, at one length. */
type Level = number[][];

interface Block extends Energy {
  width: number;
  /** The cluster with any right block is this plus that block's number. */
  row: number;
  /** By rising address. */
  clusters: number[];
}

const MAX_CLUSTERS = 2 ** 23;
/** Addresses are compared as doubles. */
const MAX_ADDRESS_BITS = 1000;
/** The most bits of a codeword that one lookup takes. */
const MAX_STRIDE = 8;

function countClusters(level: Level, maxSum: number): number {
  let blocks = 0;
  const ends = level.map(({ length }) => (blocks += length));
  return level.reduce((total, { length }, sum) => total + length * ends[Math.min(maxSum - sum, ends.length - 1)], 0);
}

/** As `flat`, which is many times slower on long lists. */
function joined(lists: readonly (number[] | undefined)[]): number[] {
  return new Array<number>().concat(...lists.filter((list) => list !== undefined));
}

/** The blocks and clusters found so far, from the shortest on. */
class Decomposition {
  readonly blocks: Block[];
  readonly codewords: Int32Array;
  readonly lefts: Int32Array;
  readonly parents: Int32Array;
  #clusters = 0;

  constructor({ means, peaks }: Energies, shells: number, clusters: number) {
    this.blocks = Array.from({ length: shells }, (_, i) => ({
      mean: means[i],
      peak: peaks[i],
      width: 0,
      row: 0,
      clusters: [],
    }));
    this.codewords = new Int32Array(clusters);
    this.lefts = new Int32Array(clusters);
    this.parents = new Int32Array(clusters).fill(-1);
  }

  halvesOf(cluster: number): [Block, Block] {
    const left = this.blocks[this.lefts[cluster]];
    return [left, this.blocks[cluster - left.row]];
  }

  widthOf(cluster: number): number {
    const left = this.blocks[this.lefts[cluster]];
    return left.width + this.blocks[cluster - left.row].width;
  }

  startOf(cluster: number): number {
    return this.codewords[cluster] * powerOfTwo(this.widthOf(cluster));
  }

  /** Pairs the latest blocks, which are those of `level`. Gives the clusters of each layer and width. */
  pair(level: Level, maxSum: number): number[][][] {
    const first = this.blocks.length - level.flat().length;
    const sums = level.flatMap((widths, sum) => widths.map(() => sum));
    const layers = Array.from({ length: maxSum + 1 }, (): number[][] => []);
    sums.forEach((sum, i) => {
      this.blocks[first + i].row = this.#clusters - first;
      for (let j = 0; j < sums.length && sum + sums[j] <= maxSum; j++, this.#clusters++) {
        this.lefts[this.#clusters] = first + i;
        (layers[sum + sums[j]][this.widthOf(this.#clusters)] ??= []).push(this.#clusters);
      }
    });
    return layers;
  }

  /**
   * Adds a block, filled from its end with the last of `rising`, which it removes.
   * @returns How many of its first addresses are left empty.
   */
  fill(width: number, rising: number[]): number {
    const block: Block = { mean: 0, peak: 0, width, row: 0, clusters: [] };
    let start = powerOfTwo(width);
    while (start > 0 && rising.length > 0) {
      const cluster = rising.pop() as number;
      const [left, right] = this.halvesOf(cluster);
      const size = powerOfTwo(left.width + right.width);
      start -= size;
      this.codewords[cluster] = start / size;
      this.parents[cluster] = this.blocks.length;
      block.mean += (left.mean + right.mean) * (size / powerOfTwo(width));
      block.peak = Math.max(block.peak, left.peak, right.peak);
      block.clusters.push(cluster);
    }
    block.clusters.reverse();
    this.blocks.push(block);
    return start;
  }
}

/** Keeps the largest clusters of the last layer that fit in `room`. Gives the smallest of the others, or -1. */
function trimLayer(byWidth: (number[] | undefined)[], room: bigint): number {
  let spare = -1;
  for (let width = byWidth.length - 1; width >= 0; width--) {
    const clusters = byWidth[width] ?? [];
    spare = clusters.splice(Number(room >> BigInt(width))).at(0) ?? spare;
    room -= BigInt(clusters.length) << BigInt(width);
  }
  return spare;
}

type Selector = Pick<ClusterTree, "choices" | "entries" | "starts">;

function rangeSelector(parts: Decomposition): Selector {
  const choices = new Int32Array(joined(parts.blocks.map(({ clusters }) => clusters)));
  const entries = new Int32Array(parts.blocks.length + 1);
  parts.blocks.forEach(({ clusters }, block) => (entries[block + 1] = entries[block] + clusters.length));
  return { choices, entries, starts: new Float64Array(choices).map((cluster) => parts.startOf(cluster)) };
}

function prefixSelector(parts: Decomposition): Selector {
  const nodes: number[] = [];
  const entries = Int32Array.from(parts.blocks, ({ clusters, width }) => {
    let next = 0;
    // Divides the addresses from `start` on until one cluster has them all.
    function grow(start: number, size: number): number {
      const end = next + 1 < clusters.length ? parts.startOf(clusters[next + 1]) : Infinity;
      if (start + size <= end) return ~clusters[start + size === end ? next++ : next];
      const stride = Math.min(MAX_STRIDE, exponentOf(size) - exponentOf(end - start));
      const share = size / (1 << stride);
      const children = [];
      for (let i = 0; i < 1 << stride; i++) children.push(grow(start + i * share, share));
      return ((nodes.push(...children) - children.length) << 4) | stride;
    }
    return grow(0, powerOfTwo(width));
  });
  return { choices: new Int32Array(nodes), entries, starts: new Float64Array(0) };
}

/** Adds the energy of the few addresses of the cut cluster, one by one. */
function withCut({ mean, peak }: Energy, tree: ClusterTree, { means, peaks }: Energies): Energy {
  const width = tree.widths[tree.root];
  const [label, nodes] = [emptyLabel(width), new Int32Array(4 * tree.n)];
  for (; label[0] < tree.cutSize; label[0]++) {
    chooseShells(nodes, label, 0, tree);
    for (const shell of nodes.subarray(0, tree.n)) {
      mean += means[shell] / powerOfTwo(width);
      peak = Math.max(peak, peaks[shell]);
    }
  }
  return { mean, peak };
}

/** Checks the sizes for n = 2, 4, 8, ... pairs, and gives the function that builds the tables. */
export function planClusters(
  owner: string,
  n: number,
  shells: number,
  addressBits: number,
  hasPrefixes: boolean,
): (energies: Energies) => Chooser<ClusterTree> {
  const refusal = (problem: string): ShapecodeError =>
    new ShapecodeError("TOO_LARGE", `${owner}: ${problem}; 128 dimensions with 8 shells and 160 address bits fit`);
  if (addressBits > MAX_ADDRESS_BITS)
    throw refusal(`addressBits must be at most ${MAX_ADDRESS_BITS}, got ${addressBits}`);
  const used = addressedLayers(n, shells, addressBits);
  const maxSum = used.length - 1;
  const levels: Level[] = [];
  for (let length = 1; length < n; length *= 2) levels.push(layersUpTo(length, shells, maxSum).map(blockWidths));
  const clusters = levels.reduce((total, level) => total + countClusters(level, maxSum), 0);
  if (clusters > MAX_CLUSTERS) throw refusal(`there would be ${clusters} clusters, over the limit of ${MAX_CLUSTERS}`);

  return (energies) => {
    const parts = new Decomposition(energies, levels[0].length, clusters);
    let layers = parts.pair(levels[0], maxSum);
    for (const level of levels.slice(1)) {
      level.forEach((widths, sum) => {
        const rising = joined(layers[sum]);
        for (const width of widths) parts.fill(width, rising);
      });
      layers = parts.pair(level, maxSum);
    }

    // Whole clusters may fall a few addresses short. Those come first, and are the first of one more cluster.
    const spare = trimLayer(layers[maxSum], used[maxSum]);
    const byWidth = Array.from({ length: addressBits + 1 }, (_, width) =>
      joined(layers.map((layer) => layer.at(width))),
    );
    const { blocks, codewords, lefts, parents } = parts;
    const root = blocks.length;
    const cutSize = parts.fill(addressBits, joined(byWidth));
    const cut = cutSize > 0 ? spare : -1;
    if (cutSize > 0) {
      parents[cut] = root;
      blocks[root].clusters.unshift(cut);
    }
    const selector = hasPrefixes ? prefixSelector(parts) : rangeSelector(parts);
    const [rows, widths] = [Int32Array.from(blocks, ({ row }) => row), Int32Array.from(blocks, ({ width }) => width)];
    const top = { ...selector, codewords, cut, cutSize, hasPrefixes, lefts, maxSum, n, parents, root, rows, widths };
    return { top, ...withCut(blocks[root], top, energies) };
  };
}
