import type { Backend } from "shapecode";
import { awgnChannel } from "shapecode/modem";
import {
  permutationModulation,
  permutationMutualInformation,
  shellCode,
  type SphericalCode,
  sphericalDemapper,
  type SphericalMethod,
} from "shapecode/permutation";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

type Build = (backend: Backend) => SphericalCode;

const SIGMA = 0.7;
const LIST_SIZE = 15625;
const shell = { n: 50, energy: 530, amplitudes: 4 };
const oneClass: Build = (backend) => shellCode({ ...shell, classes: 1, backend });
const complete: Build = (backend) => shellCode({ ...shell, backend });

function noisyWords(code: SphericalCode, blocks: number): Float32Array {
  return awgnChannel({ sigma: SIGMA, seed: 1 }).transmit(code.modulate(randomBits(blocks * code.k)));
}

/** The sorting decoder as it is plainly written. */
function nearestByArraySort({ n, levels, compositions }: SphericalCode, samples: Float32Array): Float64Array {
  const ascending = levels.flatMap((level, amplitude) => new Array<number>(compositions[0][amplitude]).fill(level));
  const [signal, positions] = [new Float64Array(samples.length), [...ascending.keys()]];
  for (let first = 0; first < samples.length; first += n) {
    const order = positions.slice().sort((i, j) => Math.abs(samples[first + i]) - Math.abs(samples[first + j]));
    order.forEach((i, place) => (signal[first + i] = samples[first + i] < 0 ? -ascending[place] : ascending[place]));
  }
  return signal;
}

function sortingRow(
  name: string,
  build: Build,
  decode = (code: SphericalCode, y: Float32Array) => code.nearest(y),
): Row {
  return {
    name: `sorting decoder ${name}`,
    unit: "samples",
    setUp(backend) {
      const code = build(backend);
      const samples = noisyWords(code, blocksFor(backend, 4 * code.n));
      requireEqual(new Uint8Array(decode(code, samples).buffer), new Uint8Array(build("js").nearest(samples).buffer));
      return { size: samples.length, run: () => decode(code, samples) };
    },
  };
}

/** @param effort - About how many times the work of "symbol" a sample takes. */
function demapperRow(method: SphericalMethod, name: string, build: Build, effort: number): Row {
  return {
    name: `spherical demap ${method}, ${name}`,
    unit: "samples",
    setUp(backend) {
      const code = build(backend);
      const [demapper, samples] = [
        sphericalDemapper({ code, method }),
        noisyWords(code, blocksFor(backend, effort * code.n)),
      ];
      return { size: samples.length, run: () => demapper.demap(samples, { sigma: SIGMA }) };
    },
  };
}

export const sphericalRows: Row[] = [
  sortingRow("n=50", oneClass),
  sortingRow("n=50, by Array.prototype.sort", oneClass, nearestByArraySort),
  sortingRow("n=50, 113 classes", complete),
  sortingRow("n=4000", (backend) => permutationModulation({ composition: [2152, 1288, 460, 100], backend })),
  demapperRow("symbol", "n=50", oneClass, 4),
  demapperRow("orbit", "n=50", oneClass, 4),
  demapperRow("bcjr", "n=50", complete, 64),
  demapperRow("exact", "n=8", (backend) => permutationModulation({ composition: [4, 2, 1, 1], backend }), 64),
  {
    name: `orbit list of ${LIST_SIZE}, n=50`,
    unit: "words",
    setUp(backend) {
      const options = { code: oneClass(backend), snrDb: 13, listSize: LIST_SIZE, blocks: 4 };
      return { size: options.blocks * LIST_SIZE, run: () => permutationMutualInformation(options) };
    },
  },
];
