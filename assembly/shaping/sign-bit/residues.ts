// Twins of src/shaping/sign-bit/residues.ts. One product moves eight bits between a byte and a byte each.

const DIAGONAL: u64 = (u64(0x80402010) << 32) | 0x08040201;
const LOW_BITS: u64 = (u64(0x01010101) << 32) | 0x01010101;

export function packResidues(count: i32, residues: usize, bits: usize, width: i32): void {
  const mask = (u64(1) << (8 * width)) - 1;
  for (const end = residues + count; residues < end; residues++, bits += width) {
    store<u8>(residues, ((load<u64>(bits) & mask) * DIAGONAL) >> (64 - width));
  }
}

export function unpackResidues(count: i32, bits: usize, symbols: usize, width: i32): void {
  for (const end = symbols + count; symbols < end; symbols++, bits += width) {
    const byte = (u64(load<u8>(symbols)) << (8 - width)) & 255;
    store<u64>(bits, ((byte * DIAGONAL) >> 7) & LOW_BITS);
  }
}
