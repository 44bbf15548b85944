import * as v from "valibot";
import { indices } from "../../core/arrays.js";
import { ShapecodeError, unlessRefused } from "../../core/errors.js";
import type { Matcher, Spec } from "../../core/kinds.js";
import { oneOf, parseOptions, real } from "../../core/options.js";
import { Random } from "../../core/random.js";
import { labelBitsOf } from "../../info/bit-channels.js";
import { bmdShannonLimit } from "../../info/bmd.js";
import { maxwellBoltzmann, meanEnergyOf } from "../../info/maxwell-boltzmann.js";
import { shannonLimitDb } from "../../info/shannon.js";
import { type LdpcCode, ldpcCodeOption } from "../../ldpc/codes/code.js";
import { shortenedCode } from "../../ldpc/codes/rate-matching.js";
import { standardCode } from "../../ldpc/standards/standard-code.js";
import { type BackendOption, backendOption } from "../../wasm/backend.js";
import { frameLength } from "../coded-link.js";
import { type PasLink, pasLink } from "../pas.js";
import { type Block, families, type Family } from "./families.js";

export interface DesignLinkOptions extends BackendOption {
  /** The number of points: 4, 8, 16, 32 or 64. */
  ask: number;
  /** Data bits in a real sample. */
  rate: number;
  /** Default: the standard code with which shaping comes closest to capacity. */
  code?: LdpcCode;
}

export interface Candidate {
  /** The matcher's family. */
  name: string;
  /** Of the matcher's blocks. */
  n: number;
  k: number;
  /** Of the whole link: the one asked for, to the nearest that whole blocks give. */
  rate: number;
  /** In bits an amplitude. */
  rateLoss: number;
  meanEnergy: number;
  /** How far above Shannon's limit the link would work if its code were ideal. The real code adds its own gap. */
  gapDb: number;
  tableBytes: number;
  /** Millions of symbols a second, measured here and now. Nothing else depends on them. */
  encodeSpeed: number;
  decodeSpeed: number;
  /** Of the whole link. */
  spec: Spec;
}

export interface LinkDesign {
  /** With the first candidate. */
  link: PasLink;
  spec: Spec;
  /** By their gap, except that any which miss the rate come last. */
  candidates: Candidate[];
}

const schema = v.strictObject({
  ask: oneOf([4, 8, 16, 32, 64]),
  rate: real(0, 6),
  code: v.optional(ldpcCodeOption()),
  backend: backendOption,
});

/** A later group is for rates that no code of an earlier one reaches. */
const CODE_GROUPS = [
  ["wifi-1944-1/2", "wifi-1944-2/3", "wifi-1944-3/4", "wifi-1944-5/6"],
  ["dvbs2-16200-8/9"],
  ["dvbs2-64800-9/10"],
];
const MAX_TABLE_BYTES = 2 ** 24;
const [TIMED_SYMBOLS, TIMED_MS] = [2 ** 15, 100];

/** How a frame divides its data between amplitudes and spare signs. */
interface Frame {
  code: LdpcCode;
  ask: number;
  n: number;
  /** What the matchers must carry. */
  shapedBits: number;
}

/** The rates that a code gives lie between its spare signs alone and its whole message. */
function frameOf(code: LdpcCode, ask: number, rate: number): Frame | undefined {
  const n = code.n / labelBitsOf(ask);
  const spareBits = code.k - (code.n - n);
  const shapedBits = Math.round(rate * n) - spareBits;
  const fits = Number.isInteger(n) && spareBits >= 0 && shapedBits > 0 && shapedBits <= code.n - n;
  return fits ? { code, ask, n, shapedBits } : undefined;
}

/** The matcher's loss must come out of the bit-metric rate. */
function gapDb(ask: number, pmf: readonly number[], rate: number, rateLoss: number): number {
  return bmdShannonLimit({ ask, pmf, rate: rate + rateLoss }) - shannonLimitDb(rate);
}

const idealPmf = ({ ask, n, shapedBits }: Frame): number[] =>
  maxwellBoltzmann({ amplitudes: ask / 2, entropy: shapedBits / n });

/** Shortened, if its length is no whole number of labels, to one that has many divisors too. */
function fitted(code: LdpcCode, labelBits: number): LdpcCode {
  if (code.n % labelBits === 0) return code;
  return shortenedCode({ code, positions: code.informationPositions.slice(-(code.n % (24 * labelBits))) });
}

function chooseFrame(ask: number, rate: number, { code, backend }: Pick<DesignLinkOptions, "code" | "backend">): Frame {
  const refuse = (need: string): never => {
    throw new ShapecodeError("MISMATCH", `designLink: rate ${rate} on ${ask}-ASK ${need}`);
  };
  const labelBits = labelBitsOf(ask);
  if (code) {
    const n = frameLength("designLink", code, ask);
    const least = code.k / n - (labelBits - 1);
    if (least < 0) refuse(`needs a code rate of at least ${labelBits - 1}/${labelBits}, got ${code.k}/${code.n}`);
    return (
      frameOf(code, ask, rate) ??
      refuse(`does not fit this code, which gives over ${least.toFixed(3)} and up to ${(code.k / n).toFixed(3)}`)
    );
  }
  for (const names of CODE_GROUPS) {
    const frames = names.flatMap(
      (name) => frameOf(fitted(standardCode(name, { backend }), labelBits), ask, rate) ?? [],
    );
    const gaps = frames.map((frame) => gapDb(ask, idealPmf(frame), Math.round(rate * frame.n) / frame.n, 0));
    if (frames.length > 0) return frames[gaps.indexOf(Math.min(...gaps))];
  }
  return refuse(
    rate > 1
      ? `is past the ${(0.9 * labelBits).toFixed(1)} that a standard code allows; take more points`
      : "is too low for any standard code; take fewer points",
  );
}

/** The longest block that fills the frame and keeps the table small. One that meets the rate exactly is preferred. */
function blockFor({ maxLength, nodeBytes }: Family, frame: Frame): Block | undefined {
  const meanWeight = (meanEnergyOf(idealPmf(frame)) - 1) / 8;
  const blocks = Array.from(indices(Math.min(maxLength, frame.n)), (i) => i + 1)
    .filter((n) => frame.n % n === 0)
    .map((n) => ({ amplitudes: frame.ask / 2, n, k: Math.round((frame.shapedBits * n) / frame.n) }))
    .filter((block) => block.k > 0 && block.n * block.n * meanWeight * (nodeBytes?.(block) ?? 0) <= MAX_TABLE_BYTES);
  const longest = blocks.at(-1);
  return blocks.findLast(({ n, k }) => k * frame.n === frame.shapedBits * n && 4 * n >= Number(longest?.n)) ?? longest;
}

/** Millions of symbols a second in the best run. */
function speedOf(symbols: number, run: () => unknown): number {
  let best = Infinity;
  for (let runs = 0, until = performance.now() + TIMED_MS; runs < 3 || performance.now() < until; runs++) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  // A browser's clock may be too coarse to see a run.
  return symbols / Math.max(best, 0.005) / 1e3;
}

function candidateOf(name: string, link: PasLink): Candidate {
  const matcher: Matcher & { tableBytes?: number } = link.matcher;
  const { n, k, pmf, rateLoss, tableBytes = 0 } = matcher;
  const bits = new Random(0).fillBits(new Uint8Array(k * 8 * Math.ceil(TIMED_SYMBOLS / n / 8)));
  const symbols = matcher.encode(bits);
  const rate = link.k / link.n;
  return {
    ...{
      name,
      n,
      k,
      rate,
      rateLoss,
      meanEnergy: link.meanEnergy,
      gapDb: gapDb(link.ask, pmf, rate, rateLoss),
      tableBytes,
    },
    encodeSpeed: speedOf(symbols.length, () => matcher.encode(bits)),
    decodeSpeed: speedOf(symbols.length, () => matcher.decode(symbols)),
    spec: link.spec,
  };
}

/**
 * Finds a code and a matcher for a `pasLink` of a given rate, and compares the matchers that fit. It takes a second or
 * a few, most of it to time them. The same options give the same link within a release; store its `spec`.
 * @throws ShapecodeError if no code gives that rate on so many points, with the rates that would do.
 * @example const { link, candidates } = designLink({ ask: 8, rate: 2 });
 */
export function designLink(options: DesignLinkOptions): LinkDesign {
  const { ask, rate, ...given } = parseOptions("designLink", schema, options);
  const { backend } = given;
  const frame = chooseFrame(ask, rate, given);
  const found = families.flatMap((family) => {
    const block = blockFor(family, frame);
    const matcher = block && unlessRefused(() => family.build({ ...block, backend }));
    if (!matcher) return [];
    const link = pasLink({ code: frame.code, matcher, ask, backend });
    return { link, candidate: candidateOf(family.name, link) };
  });
  if (found.length === 0)
    throw new ShapecodeError(
      "MISMATCH",
      `designLink: no matcher carries ${frame.shapedBits} bits in ${frame.n} amplitudes`,
    );
  const misses = ({ link }: (typeof found)[number]): number => Number(link.k !== Math.round(rate * link.n));
  found.sort((a, b) => misses(a) - misses(b) || a.candidate.gapDb - b.candidate.gapDb);
  const [{ link }] = found;
  return { link, spec: link.spec, candidates: found.map(({ candidate }) => candidate) };
}
