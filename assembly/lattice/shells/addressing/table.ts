// Twin of src/lattice/shells/addressing/table.ts.
import { bitsAt } from "../../../core/integers";
import { int32At } from "../../../core/memory";
import { decodeBlocks, Descent, encodeBlocks, setField, setInt32 } from "./descent";

@unmanaged
class ShellTable {
  addressBits: i32;
  limbs: i32;
  n: i32;
  rows: usize;
  slots: usize;
  width: i32;

  @inline
  choose(symbols: usize, label: usize, place: i32): void {
    const n = this.n;
    const width = this.width;
    const row = this.rows + 4 * this.limbs * i32(bitsAt(label, place, this.addressBits));
    for (let i = 0, at = 0; i < n; i++, at += width) setInt32(symbols, i, i32(bitsAt(row, at, width)));
  }

  @inline
  locate(label: usize, place: i32, symbols: usize): bool {
    const limbs = this.limbs;
    this.packRow(symbols);
    let hash: u32 = 0;
    for (let limb = 0; limb < limbs; limb++) hash = (hash ^ (hash >> 15) ^ u32(int32At(symbols, limb))) * 0x9e3779b1;
    let slot = hash >> (31 - this.addressBits);
    let address: i32;
    let differs: i32;
    do {
      address = int32At(this.slots, slot);
      if (address < 0) return false;
      differs = 0;
      for (let i = 0; i < limbs; i++) differs |= int32At(this.rows, address * limbs + i) ^ int32At(symbols, i);
      slot = (slot + 1) & ((2 << this.addressBits) - 1);
    } while (differs);
    setField(label, place, address);
    return true;
  }

  @inline
  packRow(symbols: usize): void {
    const n = this.n;
    const width = this.width;
    let limb = 0;
    let digits: u64 = 0;
    for (let i = 0, filled = 0; i < n; i++) {
      digits |= u64(int32At(symbols, i)) << filled;
      if ((filled += width) < 32) continue;
      setInt32(symbols, limb++, i32(digits));
      digits >>= 32;
      filled -= 32;
    }
    setInt32(symbols, limb, i32(digits));
  }
}

export function shellTableEncode(
  blocks: i32,
  samples: usize,
  bits: usize,
  top: ShellTable,
  descent: Descent,
  work: usize,
): void {
  encodeBlocks(blocks, samples, bits, top, descent, work);
}

export function shellTableDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  samples: usize,
  top: ShellTable,
  descent: Descent,
  work: usize,
): void {
  decodeBlocks(blocks, bits, valid, samples, top, descent, work);
}
