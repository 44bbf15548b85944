import type { Backend } from "shapecode";
import { type ExtendedBchCode, extendedBchCode, orderedStatisticsDecoder } from "shapecode/fec";
import { standardLattice, voronoiCode } from "shapecode/lattice";
import { awgnChannel } from "shapecode/modem";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

function gaussian(length: number): Float64Array {
  return new Float64Array(awgnChannel({ sigma: 10, seed: 1 }).transmit(new Float32Array(length)));
}

function closestRow(name: string): Row {
  return {
    name: `lattice ${name} closest`,
    unit: "samples",
    setUp(backend) {
      const lattice = standardLattice(name, { backend });
      const samples = gaussian((blocksFor(backend, lattice.n) / 4) * lattice.n);
      const out = new Float64Array(samples.length);
      return { size: samples.length, run: () => lattice.closest(samples, { out }) };
    },
  };
}

/** One point of each of the 8192 cosets of 4 D24 in the Leech lattice. */
function leechCosets(): Int8Array {
  const cosets = new Int8Array(8192 * 24);
  for (let coset = 0; coset < 8192; coset++) {
    const point = cosets.subarray(24 * coset, 24 * coset + 24);
    for (let shift = 0; shift < 12; shift++) {
      for (const tap of [0, 2, 4, 5, 6, 10, 11, 23 - shift]) point[shift + tap] ^= 2 * ((coset >> shift) & 1);
    }
    if (coset >= 4096) point.forEach((x, i) => (point[i] = x + (i === 0 ? -3 : 1)));
  }
  return cosets;
}

/** The least squared distance to the lattice, by decoding D24 in every coset. */
function scanCosets(sample: Float64Array, cosets: Int8Array): number {
  let least = Infinity;
  for (let from = 0; from < cosets.length; from += 24) {
    let [distance, parity, worst] = [0, 0, 0];
    for (let i = 0; i < 24; i++) {
      const x = (sample[i] - cosets[from + i]) / 4;
      const z = Math.floor(x + 0.5);
      distance += (x - z) * (x - z);
      parity ^= z;
      worst = Math.max(worst, Math.abs(x - z));
    }
    least = Math.min(least, distance + (parity & 1) * (1 - 2 * worst));
  }
  return 16 * least;
}

/** Plain JavaScript in both columns. */
const scanRow: Row = {
  name: "lattice Leech coset scan (baseline)",
  unit: "samples",
  setUp(backend) {
    const [sample, cosets] = [gaussian(24), leechCosets()];
    const point = standardLattice("Leech", { backend }).closest(sample);
    const distance = point.reduce((total, x, i) => total + (x - sample[i]) ** 2, 0);
    requireEqual(Uint8Array.of(Number(Math.abs(scanCosets(sample, cosets) - distance) < 1e-9)), Uint8Array.of(1));
    return { size: 24, run: () => scanCosets(sample, cosets) };
  },
};

const bch = (k: number, backend: Backend): ExtendedBchCode => extendedBchCode({ n: 128, k, backend });

const orderedStatisticsRow: Row = {
  name: "bch (128, 78) order 2 decode",
  unit: "coded bits",
  setUp(backend) {
    const code = bch(78, backend);
    const decoder = orderedStatisticsDecoder({ code, backend });
    const bits = randomBits((blocksFor(backend, code.n) / 4) * code.k);
    const sent = Float32Array.from(code.encode(bits), (bit) => 1 - 2 * bit);
    const llrs = awgnChannel({ sigma: 0.5, seed: 1 }).transmit(sent);
    requireEqual(decoder.decode(llrs).bits, bits);
    return { size: llrs.length, run: () => decoder.decode(llrs) };
  },
};

const voronoiRows = (["encode", "decode"] as const).map((way): Row => ({
  name: `lattice voronoi bch E8 ${way}`,
  unit: "samples",
  setUp(backend) {
    const code = voronoiCode({ codes: [bch(78, backend), bch(120, backend)], shaping: "E8", backend });
    const bits = randomBits((blocksFor(backend, code.n) / 4) * code.k);
    const sigma = 0.2;
    const samples = awgnChannel({ sigma, seed: 1 }).transmit(code.encode(bits));
    requireEqual(code.decode(samples, { sigma }).bits, bits);
    return {
      size: samples.length,
      run: () => (way === "encode" ? code.encode(bits) : code.decode(samples, { sigma })),
    };
  },
}));

export const latticeRows: Row[] = [
  closestRow("E8"),
  closestRow("Leech"),
  scanRow,
  orderedStatisticsRow,
  ...voronoiRows,
];
