import fc from "fast-check";
import { packResidues, unpackResidues } from "../../../src/shaping/sign-bit/residues.js";
import { switchTable, switchWords, unswitchWords } from "../../../src/shaping/sign-bit/switch.js";

const residues = fc.record({ count: fc.nat(100), width: fc.integer({ min: 1, max: 7 }) });
const switching = fc.record({
  blocks: fc.nat(5),
  ask: fc.constantFrom(4, 8, 32, 256),
  sources: fc.constantFrom(1, 2, 4, 64),
  length: fc.integer({ min: 1, max: 20 }),
});

const symbolsOf = (length, q, random) => Uint8Array.from({ length }, () => random.below(q));

function tableOf({ ask, sources: wanted, length }) {
  const sources = Math.min(wanted, ask / 4);
  return switchTable(ask, sources * length, sources);
}

export default [
  {
    kernel: packResidues,
    shape: residues,
    argumentsOf: ({ count, width }, random) => [
      count,
      new Uint8Array(count),
      symbolsOf(count * width, 2, random),
      width,
    ],
  },
  {
    kernel: unpackResidues,
    shape: residues,
    argumentsOf: ({ count, width }, random) => [
      count,
      new Uint8Array(count * width),
      symbolsOf(count, 2 << width, random),
      width,
    ],
  },
  {
    kernel: switchWords,
    shape: switching,
    argumentsOf({ blocks, ...shape }, random) {
      const table = tableOf(shape);
      const count = blocks * table.n;
      return [
        blocks,
        new Uint8Array(count),
        symbolsOf(count, table.ask / 2, random),
        symbolsOf(count, 2, random),
        table,
      ];
    },
  },
  {
    kernel: unswitchWords,
    shape: switching,
    argumentsOf({ blocks, ...shape }, random) {
      const table = tableOf(shape);
      return [blocks, new Uint8Array(blocks * table.n), symbolsOf(blocks * table.n, table.ask, random), table];
    },
  },
];
