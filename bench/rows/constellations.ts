import type { Backend } from "shapecode";
import {
  type Constellation,
  directAddressedConstellation,
  multilevelShellConstellation,
  shellAddressedConstellation,
  shellVoronoiConstellation,
} from "shapecode/lattice";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

const long = { dimensions: 64, points: 256, shells: 8, addressBits: 80 };

const constellations: Record<string, (backend: Backend) => Constellation> = {
  "table N=16": (backend) =>
    shellAddressedConstellation({ dimensions: 16, points: 256, shells: 4, addressBits: 13, backend }),
  "prefix N=64": (backend) => shellAddressedConstellation({ ...long, addressing: "prefix", backend }),
  "ranges N=64": (backend) => shellAddressedConstellation({ ...long, addressing: "ranges", backend }),
  "direct N=32": (backend) =>
    directAddressedConstellation({ points: 256, shellBits: [4, 4, 5, 8], redundancy: 8, backend }),
  "Voronoi N=12": (backend) => shellVoronoiConstellation({ dimensions: 12, points: 256, shells: 8, backend }),
  "multilevel N=16": (backend) =>
    multilevelShellConstellation({ dimensions: [8, 16], points: 256, shells: 4, partitions: ["Z"], backend }),
};

export const constellationRows: Row[] = Object.entries(constellations).flatMap(([name, build]) =>
  (["encode", "decode"] as const).map((way) => ({
    name: `constellation ${name} ${way}`,
    unit: "samples",
    setUp(backend) {
      const constellation = build(backend);
      const bits = randomBits(blocksFor(backend, constellation.n) * constellation.k);
      const samples = constellation.encode(bits);
      requireEqual(constellation.decode(samples).bits, bits);
      const encode = (): unknown => constellation.encode(bits, { out: samples });
      const decode = (): unknown => constellation.decode(samples, { out: bits });
      return { size: samples.length, run: way === "encode" ? encode : decode };
    },
  })),
);
