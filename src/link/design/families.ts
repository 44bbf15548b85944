// For each family of matchers: how long a block it should take, and its member of least energy for k bits.
import { unlessRefused } from "../../core/errors.js";
import type { Matcher } from "../../core/kinds.js";
import { mcdm } from "../../shaping/arithmetic/mcdm.js";
import { ccdm } from "../../shaping/ccdm/ccdm.js";
import { steepestComposition, steepestPmf } from "../../shaping/composition.js";
import { ess } from "../../shaping/ess/ess.js";
import { logCcdm } from "../../shaping/log-ccdm/log-ccdm.js";
import { shellMapper } from "../../shaping/shells/shell-mapper.js";
import { bestBitLevelMatcher } from "../../shaping/streams/design/best.js";
import { parallelAmplitudeMatcher } from "../../shaping/subsets/parallel-amplitudes.js";
import { weightsOf } from "../../shaping/trellis/sphere.js";
import type { BackendOption } from "../../wasm/backend.js";

export interface Block extends BackendOption {
  amplitudes: number;
  n: number;
  k: number;
}

export interface Family {
  readonly name: string;
  readonly maxLength: number;
  /** About what each of the n x levels nodes of its trellis takes, if it has one. */
  readonly nodeBytes?: (block: Block) => number;
  /** It carries k bits, or a few more where the family cannot be told. */
  readonly build: (block: Block) => Matcher | undefined;
}

const carries = (k: number, build: () => Matcher): boolean => (unlessRefused(build)?.k ?? 0) >= k;

function constant(create: (composition: number[], block: Block) => Matcher): Family["build"] {
  return (block) => {
    const composition = steepestComposition(block.amplitudes, block.n, (each) =>
      carries(block.k, () => create(each, block)),
    );
    return composition && create(composition, block);
  };
}

/** Its precision costs a little, so it may need a level or two more than the exact sphere. */
function leastMcdm({ amplitudes, n, k, backend }: Block): Matcher | undefined {
  const least = (ess({ amplitudes, n, k, mantissaBits: 30 }).maxEnergy - n) / 8;
  for (let maxWeight = least; maxWeight < least + 4; maxWeight++) {
    const matcher = unlessRefused(() => mcdm({ n, weights: weightsOf(amplitudes), maxWeight, k, backend }));
    if (matcher) return matcher;
  }
  return undefined;
}

function leastBitLevel({ amplitudes, n, k, backend }: Block): Matcher | undefined {
  const create = (target: number[]): Matcher => bestBitLevelMatcher({ n, target, backend });
  const pmf = steepestPmf(amplitudes, (each) => carries(k, () => create(each)));
  return pmf && create(pmf);
}

export const families: readonly Family[] = [
  { name: "ess", maxLength: 256, nodeBytes: ({ k }) => 16 + k / 16, build: (block) => ess(block) },
  {
    name: "ess, 12-bit mantissa",
    maxLength: 1024,
    nodeBytes: () => 8,
    build: (block) => ess({ ...block, mantissaBits: 12 }),
  },
  {
    name: "shellMapper",
    maxLength: 64,
    nodeBytes: ({ k }) => 16 + k / 16,
    build: ({ amplitudes, ...block }) => shellMapper({ ...block, weights: weightsOf(amplitudes) }),
  },
  { name: "mcdm", maxLength: 1024, nodeBytes: ({ amplitudes }) => 4 * amplitudes, build: leastMcdm },
  {
    name: "ccdm",
    maxLength: 2 ** 16,
    build: constant((composition, { k, backend }) => ccdm({ composition, k, backend })),
  },
  {
    name: "logCcdm",
    maxLength: 1024,
    build: constant((composition, { k, backend }) => logCcdm({ composition, steps: 512, scale: 1024, k, backend })),
  },
  {
    name: "parallelAmplitudeMatcher",
    maxLength: 255,
    // The search for the best order takes too long for large alphabets, and gains a bit or so.
    build: constant((composition, { amplitudes, backend }) =>
      parallelAmplitudeMatcher({
        composition,
        backend,
        symbolOrder: amplitudes > 8 ? composition.map((_, a) => amplitudes - 1 - a) : undefined,
      }),
    ),
  },
  { name: "bitLevelMatcher", maxLength: 2 ** 16, build: leastBitLevel },
];
