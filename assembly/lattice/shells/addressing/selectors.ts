// Twin of src/lattice/shells/addressing/selectors.ts.
import { bitsAt } from "../../../core/integers";
import { int32At } from "../../../core/memory";
import { decodeBlocks, Descent, encodeBlocks, setField, setInt32 } from "./descent";

@inline
function leadingValue(label: usize, place: i32, width: i32): f64 {
  let count = min(width, 52);
  width -= count;
  let value = bitsAt(label, place + width, count);
  while (width > 0 && value < u64(1) << 31) {
    count = min(width, 20);
    width -= count;
    value = (value << count) | bitsAt(label, place + width, count);
  }
  return f64(i64(value)) * reinterpret<f64>(u64(1023 + width) << 52);
}

/** Moves `step` ranges on unless that passes the address. Doubles of one sign compare as their bits do. */
@inline
function advance(starts: usize, range: i32, step: i32, address: f64): i32 {
  return range + (step & ~i32((reinterpret<i64>(address) - load<i64>(starts + 8 * (range + step))) >> 63));
}

@unmanaged
class ClusterTree {
  choices: usize;
  codewords: usize;
  cut: i32;
  cutSize: i32;
  entries: usize;
  hasPrefixes: i32;
  lefts: usize;
  maxSum: i32;
  n: i32;
  parents: usize;
  root: i32;
  rows: usize;
  starts: usize;
  widths: usize;

  @inline
  selectByPrefix(label: usize, place: i32, block: i32): i32 {
    let node = int32At(this.entries, block);
    let at = place + int32At(this.widths, block);
    while (node >= 0) {
      at -= node & 15;
      node = int32At(this.choices, (node >> 4) + i32(bitsAt(label, at, node & 15)));
    }
    return ~node;
  }

  /** Splits two nodes, which may be one. Each search waits on its loads, so two take little longer than one. */
  @inline
  splitByRanges(nodes: usize, label: usize, first: i32, second: i32): void {
    const starts = this.starts;
    const block = int32At(nodes, first);
    const otherBlock = int32At(nodes, second);
    const address = leadingValue(label, int32At(nodes, 2 * this.n + first), int32At(this.widths, block));
    const otherAddress = leadingValue(label, int32At(nodes, 2 * this.n + second), int32At(this.widths, otherBlock));
    let range = int32At(this.entries, block);
    let otherRange = int32At(this.entries, otherBlock);
    let span = int32At(this.entries, block + 1) - range;
    let otherSpan = int32At(this.entries, otherBlock + 1) - otherRange;
    for (; (span | otherSpan) > 1; span -= span >> 1, otherSpan -= otherSpan >> 1) {
      range = advance(starts, range, span >> 1, address);
      otherRange = advance(starts, otherRange, otherSpan >> 1, otherAddress);
    }
    this.split(nodes, first, int32At(this.choices, range));
    this.split(nodes, second, int32At(this.choices, otherRange));
  }

  @inline
  split(nodes: usize, node: i32, cluster: i32): void {
    const places = nodes + 8 * this.n;
    const child = 2 * (node - this.n);
    const at = int32At(places, node);
    const left = int32At(this.lefts, cluster);
    const right = cluster - int32At(this.rows, left);
    setInt32(nodes, child, left);
    setInt32(nodes, child + 1, right);
    setInt32(places, child, at + int32At(this.widths, right));
    setInt32(places, child + 1, at);
  }

  @inline
  choose(nodes: usize, label: usize, place: i32): void {
    const n = this.n;
    const root = 2 * n - 2;
    setInt32(nodes, root, this.root);
    setInt32(nodes, 2 * n + root, place);
    if (this.hasPrefixes) {
      for (let node = root; node >= n; node--) {
        this.split(nodes, node, this.selectByPrefix(label, int32At(nodes, 2 * n + node), int32At(nodes, node)));
      }
    } else {
      for (let node = root; node >= n; node -= 2) this.splitByRanges(nodes, label, node, min(node + 1, root));
    }
  }

  @inline
  locate(label: usize, place: i32, nodes: usize): bool {
    const n = this.n;
    const rows = this.rows;
    const widths = this.widths;
    const places = nodes + 8 * n;
    let sum = 0;
    for (let i = 0; i < n; i++) sum += int32At(nodes, i);
    if (sum > this.maxSum) return false;
    for (let child = 0; child < 2 * n - 2; child += 2) {
      const cluster = int32At(rows, int32At(nodes, child)) + int32At(nodes, child + 1);
      setInt32(nodes, n + (child >> 1), int32At(this.parents, cluster));
    }
    if (int32At(nodes, 2 * n - 2) < 0) return false;
    setInt32(places, 2 * n - 2, place);
    for (let child = 2 * n - 4; child >= 0; child -= 2) {
      const at = int32At(places, n + (child >> 1));
      const left = int32At(nodes, child);
      const right = int32At(nodes, child + 1);
      const middle = at + int32At(widths, right);
      setInt32(places, child, middle);
      setInt32(places, child + 1, at);
      setField(label, middle + int32At(widths, left), int32At(this.codewords, int32At(rows, left) + right));
    }
    const left = int32At(nodes, 2 * n - 4);
    const right = int32At(nodes, 2 * n - 3);
    if (int32At(rows, left) + right != this.cut) return true;
    return leadingValue(label, place, int32At(widths, left) + int32At(widths, right)) < f64(this.cutSize);
  }
}

export function shellClustersEncode(
  blocks: i32,
  samples: usize,
  bits: usize,
  top: ClusterTree,
  descent: Descent,
  work: usize,
): void {
  encodeBlocks(blocks, samples, bits, top, descent, work);
}

export function shellClustersDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  samples: usize,
  top: ClusterTree,
  descent: Descent,
  work: usize,
): void {
  decodeBlocks(blocks, bits, valid, samples, top, descent, work);
}
