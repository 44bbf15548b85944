import type { Backend } from "shapecode";
import { awgnChannel } from "shapecode/modem";
import { type ConstrainedPermutationOptions, constrainedPermutationCode, lpDecoder } from "shapecode/permutation";
import { blocksFor, type Job, randomBits, requireEqual, type Row } from "../row.js";

const n = 64;
/** 8 dB in the terms of Wadayama and Hagiwara's fig. 5: most blocks of the uncoded family go wrong. */
const sigma = 0.4;
const LP_BLOCKS = 2;

const families: Omit<ConstrainedPermutationOptions, "n">[] = [
  { family: "all" },
  { family: "product", parts: 2 },
  { family: "repetition", parts: 2 },
  // Parts that are not shifts of each other need an assignment.
  {
    family: "repetition",
    parts: 2,
    initial: Array.from({ length: n }, (_, i) => (i < n / 2 ? i : n / 2 + ((7 * i) % (n / 2)))),
  },
  { family: "block", blockSize: 8 },
  { family: "derangement" },
  { family: "cyclic" },
  { family: "transposition" },
  { family: "pure-involution" },
  { family: "involution" },
];

async function decodeJob(options: ConstrainedPermutationOptions, backend: Backend, byLp: boolean): Promise<Job> {
  const code = constrainedPermutationCode({ ...options, backend });
  const bits = randomBits((byLp ? LP_BLOCKS : blocksFor(backend, 8 * n)) * code.k);
  const decoder = byLp ? await lpDecoder({ code }) : code;
  const sent = code.modulate(code.encode(bits));
  requireEqual(decoder.decode(sent).bits, bits);
  const samples = awgnChannel({ sigma, seed: 1, backend }).transmit(sent);
  return { size: samples.length, run: () => decoder.decode(samples) };
}

/** Each family by its own decoder, and then by linear programming. */
export const constrainedRows: Row[] = families.flatMap((options) =>
  [false, true].map((byLp) => ({
    name: `constrained ${options.initial ? "uneven " : ""}${String(options.family)} n=${n} decode${byLp ? " by LP" : ""}`,
    unit: "samples",
    setUp: (backend) => decodeJob({ n, ...options }, backend, byLp),
  })),
);
