// Twin of src/lattice/shells/addressing/reduction.ts.
import { bitsAt } from "../../../core/integers";
import { int32At } from "../../../core/memory";
import { decodeBlocks, Descent, encodeBlocks, setField, setInt32 } from "./descent";

@unmanaged
class VoronoiRegion {
  n: i32;
  width: i32;

  @inline
  choose(symbols: usize, label: usize, place: i32): void {
    const n = this.n;
    const width = this.width;
    const mask = ~(-1 << width);
    let total = 0;
    for (let i = n - 1; i >= 0; i--, place += width) {
      const coordinate = i32(bitsAt(label, place, width));
      const symbol = ((coordinate << 1) ^ -(coordinate >> (width - 1))) & mask;
      setInt32(symbols, i, symbol);
      total += symbol | 1;
    }
    const flip = (((n << (width - 1)) - total) >> 31) & mask;
    for (let i = 0; i < n; i++) setInt32(symbols, i, int32At(symbols, i) ^ flip);
  }

  @inline
  locate(label: usize, place: i32, symbols: usize): bool {
    const width = this.width;
    const mask = ~(-1 << width);
    const isNegative = int32At(symbols, 0) & 1;
    let total = isNegative;
    let digits = 0;
    let filled = 0;
    for (let i = this.n - 1; i >= 0; i--, filled += width) {
      if (filled + width > 32) {
        setField(label, place, digits);
        place += filled;
        digits = filled = 0;
      }
      const symbol = int32At(symbols, i) ^ (-isNegative & mask);
      digits |= (((symbol >> 1) ^ -(symbol & 1)) & mask) << filled;
      total += int32At(symbols, i) | 1;
    }
    setField(label, place, digits);
    return total <= this.n << (width - 1);
  }
}

export function shellVoronoiEncode(
  blocks: i32,
  samples: usize,
  bits: usize,
  top: VoronoiRegion,
  descent: Descent,
  work: usize,
): void {
  encodeBlocks(blocks, samples, bits, top, descent, work);
}

export function shellVoronoiDecode(
  blocks: i32,
  bits: usize,
  valid: usize,
  samples: usize,
  top: VoronoiRegion,
  descent: Descent,
  work: usize,
): void {
  decodeBlocks(blocks, bits, valid, samples, top, descent, work);
}
