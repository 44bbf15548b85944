import type { Backend } from "shapecode";
import { editChannel } from "shapecode/modem";
import {
  concatenatedPermutationCode,
  levenshteinPermutationCode,
  type RepairingCode,
  type SelfSynchronizingCode,
  selfSynchronizingCode,
} from "shapecode/permutation";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

type Build<Code> = (backend: Backend) => Code;

/** @param prepare - Checks the code on these words, and gives the call to time. */
function row<Code extends RepairingCode>(
  name: string,
  build: Build<Code>,
  prepare: (code: Code, words: Uint8Array, bits: Uint8Array) => () => unknown,
): Row {
  return {
    name,
    unit: "symbols",
    yardstick: "ccdmEncodeMsps",
    setUp(backend) {
      const code = build(backend);
      const bits = randomBits(blocksFor(backend, code.n) * code.k);
      const words = code.encode(bits);
      requireEqual(code.decode(words).bits, bits);
      return { size: words.length, run: prepare(code, words, bits) };
    },
  };
}

function codecRows(name: string, build: Build<RepairingCode>): Row[] {
  return [
    row(`${name} encode`, build, (code, _, bits) => () => code.encode(bits)),
    row(`${name} decode`, build, (code, words) => () => code.decode(words)),
  ];
}

const synchronizing: Build<SelfSynchronizingCode> = (backend) => selfSynchronizingCode({ segments: [20, 20], backend });

export const deletionRows: Row[] = [
  ...codecRows("levenshtein n=40", (backend) => levenshteinPermutationCode({ n: 40, backend })),
  row("self-synchronizing n=40 stream with deletions", synchronizing, (code, words, bits) => {
    const received = words.filter((_, i) => i % 47 > 0);
    requireEqual(code.decode(received).bits, bits);
    return () => code.decode(received);
  }),
  row("self-synchronizing n=40 resynchronize", synchronizing, (code, words) => {
    const received = editChannel({ q: code.n, deletion: 0.01, seed: 1 }).transmit(words);
    return () => code.resynchronize(received);
  }),
  ...codecRows("concatenated q=8", (backend) => concatenatedPermutationCode({ q: 8, dataWords: 10, backend })),
  row(
    "concatenated n=8192 deletion",
    (backend) => concatenatedPermutationCode({ q: 4, dataWords: 1023, correctDeletion: true, backend }),
    (code, words) => {
      const { n } = code;
      const received = Array.from({ length: words.length / n }, (_, block) =>
        words.subarray(block * n, (block + 1) * n).filter((_, i) => i !== (block * 997) % n),
      );
      requireEqual(code.decodeWord(received[1]).word, words.subarray(n, 2 * n));
      return () => received.map((word) => code.decodeWord(word));
    },
  ),
];
