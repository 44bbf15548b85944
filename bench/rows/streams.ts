import type { Backend, Matcher } from "shapecode";
import { bitLevelMatcher, ccdm, splitMatcher, uniformMatcher } from "shapecode/shaping";
import { matcherRows, type Row } from "../row.js";

/** The levels nearest to [0.538, 0.322, 0.115, 0.025]. */
function twoLevels(n: number, backend: Backend): Matcher {
  const matchers = [0.869, 0.656]
    .map((p) => Math.round(n * p))
    .map((zeros) => ccdm({ composition: [zeros, n - zeros], backend }));
  return bitLevelMatcher({ matchers, backend });
}

export const streamRows: Row[] = [
  ...[1000, 10_000].flatMap((n) =>
    matcherRows(`bit-level, 2 ccdms, n=${n}`, "ccdmEncodeMsps", (backend) => twoLevels(n, backend)),
  ),
  ...[1000, 10_000].flatMap((n) =>
    matcherRows(`split, 4 ccdms, n=${n}`, "ccdmEncodeMsps", (backend) => {
      const composition = [135, 80, 29, 6].map((count) => (count * n) / 1000);
      return splitMatcher({ matcher: ccdm({ composition, backend }), streams: 4 });
    }),
  ),
  ...matcherRows("uniform n=1000", "ccdmEncodeMsps", (backend) => uniformMatcher({ n: 1000, q: 4, backend })),
];
