// Arithmetic between a multi-word index and the counts of src/shaping/rounded/trellis.ts.
import { int32At } from "../../core/memory";

@unmanaged
export class RoundedTrellis {
  counts: usize;
  lastShifted: i32;
  lastStored: i32;
  period: i32;
  q: i32;
  rows: usize;
  shiftBits: i32;
  slack: i32;
  slope: i32;
  weights: usize;
}

@unmanaged
export class Root {
  budget: i32;
  indexLimbs: i32;
  k: i32;
  n: i32;
}

export const EMPTY = 1 << 30;

/** Nodes are addresses, and 0 stands for a count of 0. */
@unmanaged
export class Row {
  /** Where the node of budget 0 would be. */
  origin: usize;
  low: i32;
  height: i32;
  limbs: i32;
  scale: i32;

  select(trellis: RoundedTrellis, row: i32): void {
    let periods = 0;
    if (row > trellis.lastShifted) row -= trellis.lastShifted - trellis.lastStored;
    else if (row > trellis.lastStored) periods = (row - trellis.lastStored - 1) / trellis.period + 1;
    const layout = trellis.rows + 16 * (row - periods * trellis.period);
    this.low = int32At(layout, 1) + periods * trellis.period * trellis.slope;
    this.height = int32At(layout, 2);
    this.limbs = int32At(layout, 3);
    this.origin = trellis.counts + 4 * (int32At(layout, 0) - this.low * (1 + this.limbs));
    this.scale = periods * trellis.shiftBits;
  }

  nodeOf(budget: i32): usize {
    if (u32(budget - this.low) >= u32(this.height)) return 0;
    const node = this.origin + 4 * budget * (1 + this.limbs);
    return load<i32>(node) == EMPTY ? 0 : node;
  }

  topOf(node: usize): i32 {
    return ((load<i32>(node) + this.scale) >> 5) + this.limbs;
  }

  /** Whether the count exceeds `index`, whose limbs above `top` are 0. */
  exceeds(node: usize, index: usize, top: i32): bool {
    const exponent = load<i32>(node) + this.scale;
    let limb = index + 4 * this.topOf(node);
    for (let above = index + 4 * top; above > limb; above -= 4) if (load<u32>(above)) return false;
    let pair: u64 = 0;
    for (let i = this.limbs; i >= 0; i--, limb -= 4) {
      pair = (pair << 32) | (i ? load<u32>(node + 4 * i) : 0);
      const ours = u32(pair >> (32 - (exponent & 31)));
      if (ours != load<u32>(limb)) return ours > load<u32>(limb);
    }
    return false;
  }

  /** Adds `sign` times the count to `index`. The result must fit and not be negative. */
  addTo(index: usize, node: usize, sign: i64): void {
    const exponent = load<i32>(node) + this.scale;
    const factor = sign << (exponent & 31);
    const last = node + 4 * this.limbs;
    let carry: i64 = 0;
    for (let limb = index + 4 * (exponent >> 5); node < last || carry; limb += 4) {
      if (node < last) carry += factor * load<u32>((node += 4));
      carry += load<u32>(limb);
      store<u32>(limb, u32(carry));
      carry >>= 32;
    }
  }
}
