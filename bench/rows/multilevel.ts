import type { Backend } from "shapecode";
import {
  balancedCode,
  type MultilevelCode,
  type MultilevelMetric,
  multilevelPermutationCode,
} from "shapecode/permutation";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

const reedMuller = (n: number) => (backend: Backend) => multilevelPermutationCode({ n, backend });

/** Example 4 of Wadayama and Vinck: a listed component, sorting and two trellises. */
function extended(backend: Backend): MultilevelCode {
  const components = [16, 8, 4, 2].map((n) => balancedCode({ n, distance: n === 16 ? 4 : 2 }));
  return multilevelPermutationCode({
    components,
    selectors: ["repetition", "repetition", "parity", "parity"],
    backend,
  });
}

function decodeRow(name: string, build: (backend: Backend) => MultilevelCode, metric: MultilevelMetric): Row {
  return {
    name: `multilevel ${name} decode, ${metric}`,
    unit: "symbols",
    setUp(backend) {
      const code = build(backend);
      const { n, k } = code;
      const bits = randomBits(blocksFor(backend, metric === "costs" ? n * n : 4 * n) * k);
      // One wrong symbol in every 16.
      const symbols = Float32Array.from(code.encode(bits), (symbol, i) => (i % 16 === 0 ? symbol ^ 1 : symbol));
      const costs = (): Float32Array =>
        new Float32Array(symbols.length * n).map((_, i) => Number(symbols[Math.floor(i / n)] !== i % n));
      const received = { hamming: () => new Int32Array(symbols), euclidean: () => symbols, costs }[metric]();
      requireEqual(code.decode(received, { metric }).bits, bits);
      return { size: symbols.length, run: () => code.decode(received, { metric }) };
    },
  };
}

export const multilevelRows: Row[] = [
  {
    name: "multilevel n=256 encode",
    unit: "symbols",
    setUp(backend) {
      const code = reedMuller(256)(backend);
      const bits = randomBits(blocksFor(backend, code.n) * code.k);
      const words = code.encode(bits);
      requireEqual(code.decode(words).bits, bits);
      return { size: words.length, run: () => code.encode(bits) };
    },
  },
  decodeRow("n=256", reedMuller(256), "hamming"),
  decodeRow("n=256", reedMuller(256), "euclidean"),
  decodeRow("n=64", reedMuller(64), "costs"),
  decodeRow("extended n=16", extended, "hamming"),
];
