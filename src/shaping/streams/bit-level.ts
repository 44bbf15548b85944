import * as v from "valibot";
import { indices, type Numbers, sum } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { codecListOption, makeSpec, type Matcher } from "../../core/kinds.js";
import { integer, parseOptions } from "../../core/options.js";
import { labelsOption, requireLabels } from "../../info/product/labels.js";
import { type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { createMatcher, MAX_ALPHABET } from "../matcher.js";
import { appendDigits } from "./kernels.js";
import { digitsOf, labelCount, type Level, levelMapping } from "./levels.js";
import { sharedTableBytes } from "./tables.js";

export interface BitLevelMatcherOptions extends BackendOption {
  /** Of equal n, binary or not. The first takes the first input bits and gives the most significant digit of a label. */
  matchers: readonly Matcher[];
  /** The label of each symbol, as an integer. Default: the symbol itself. */
  labels?: Numbers;
  /** The alphabet size, if it is to exceed the number of labels that the matchers make. The rest is never sent. */
  q?: number;
}

export interface BitLevelMatcher extends Matcher, OnBackend {
  readonly matchers: readonly Matcher[];
  readonly labels: readonly number[];
  /** What the tables of the matchers take; one that several share counts once. */
  readonly tableBytes: number;
}

export const bitLevelMatcherOptions = v.strictObject({
  matchers: codecListOption("matcher", 8),
  labels: v.optional(labelsOption()),
  q: v.optional(integer(2, MAX_ALPHABET)),
  backend: backendOption,
});

function levelOf(matcher: Matcher): Level {
  return {
    k: matcher.k,
    q: matcher.pmf.length,
    encode: (bits) => matcher.encode(bits),
    decode: (digits) => matcher.decode(digits),
  };
}

function requireFit(matchers: readonly Matcher[], count: number, q: number): void {
  const other = matchers.findIndex(({ n }) => n !== matchers[0].n);
  if (other >= 0) {
    const need = `${matchers[0].n}, as in matchers[0]`;
    const message = `bitLevelMatcher: matchers[${other}].n must be ${need}, got ${matchers[other].n}`;
    throw new ShapecodeError("MISMATCH", message);
  }
  if (count > MAX_ALPHABET) {
    const message = `bitLevelMatcher: the matchers may make at most ${MAX_ALPHABET} labels, got ${count}`;
    throw new ShapecodeError("TOO_LARGE", message);
  }
  if (q < count) {
    const message = `bitLevelMatcher: q must be at least the ${count} labels that the matchers make, got ${q}`;
    throw new ShapecodeError("MISMATCH", message);
  }
}

/**
 * Bit-level distribution matching (Pikus, Sec. 3.1): one small matcher for each bit, or digit, of a symbol's label.
 * `pmf` is the product of theirs (eq. 3.4). That is exact if all but one of them use each symbol equally often in
 * every place of a block, and close otherwise. A level that is not to be shaped takes a `uniformMatcher`.
 * @throws ShapecodeError if the matchers differ in n or make over 256 labels, or `labels` does not hold each once.
 * @example bitLevelMatcher({ matchers: [ccdm({ composition: [80, 20] }), uniformMatcher({ n: 100 })] }).k; // 168
 */
export function bitLevelMatcher(options: BitLevelMatcherOptions): BitLevelMatcher {
  const { matchers, backend: choice, ...given } = parseOptions("bitLevelMatcher", bitLevelMatcherOptions, options);
  const levels = matchers.map(levelOf);
  const count = labelCount(levels);
  const { q = count } = given;
  requireFit(matchers, count, q);
  const { labels = [...indices(q)] } = given;
  requireLabels("bitLevelMatcher", labels, q);
  const { n } = matchers[0];
  const backend = chooseBackend(appendDigits.binary, choice);
  const probabilityOf = (label: number): number =>
    label < count ? digitsOf(levels, label).reduce((p, digit, level) => p * matchers[level].pmf[digit], 1) : 0;

  return createMatcher(
    {
      spec: makeSpec("bitLevelMatcher", { matchers: matchers.map(({ spec }) => spec), ...given }),
      n,
      k: sum(matchers.map(({ k }) => k)),
      q,
      pmf: () => labels.map(probabilityOf),
      ...levelMapping(levels, labels, n, backend),
    },
    {
      backend,
      matchers: Object.freeze([...matchers]),
      labels: Object.freeze([...labels]),
      tableBytes: sharedTableBytes(matchers),
    },
  );
}
