import { bchCode } from "shapecode/fec";
import { symmetricChannel } from "shapecode/modem";
import { distancePreservingMap, type MapKind } from "shapecode/permutation";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

function bchRow(way: "encode" | "decode"): Row {
  return {
    name: `bch n=255 d=17 ${way}`,
    unit: "coded bits",
    setUp(backend) {
      const code = bchCode({ n: 255, distance: 17, backend });
      const bits = randomBits(blocksFor(backend, code.n) * code.k);
      const received = new Int32Array(symmetricChannel({ crossover: 0.005, seed: 1 }).transmit(code.encode(bits)));
      requireEqual(code.decode(received).bits, bits);
      return { size: received.length, run: () => code[way](way === "encode" ? bits : received) };
    },
  };
}

function mapRow(kind: MapKind, way: "map" | "estimate"): Row {
  return {
    name: `${kind} n=256 ${way}`,
    unit: "symbols",
    setUp(backend) {
      const map = distancePreservingMap({ kind, q: 2, digits: 255, backend });
      const digits = randomBits(blocksFor(backend, map.n) * map.digits);
      const words = map.map(digits);
      requireEqual(new Uint8Array(map.estimate(words)), digits);
      const out = new Int32Array(way === "map" ? words.length : digits.length);
      return { size: words.length, run: () => map[way](way === "map" ? digits : words, { out }) };
    },
  };
}

export const powerLineRows: Row[] = [
  bchRow("encode"),
  bchRow("decode"),
  mapRow("swap", "map"),
  mapRow("swap", "estimate"),
  mapRow("shift", "estimate"),
];
