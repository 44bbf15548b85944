import { iidMatcher, mcdm } from "shapecode/shaping";
import { matcherRows, type Row } from "../row.js";

const pmf = [0.538, 0.322, 0.115, 0.025];
const weights = [0, 1, 3, 6];
const YARDSTICK = "ccdmEncodeMsps";

export const arithmeticRows: Row[] = [
  ...[1000, 10_000].flatMap((n) => [
    ...matcherRows(`iid n=${n}`, YARDSTICK, (backend) => iidMatcher({ n, pmf, backend })),
    ...matcherRows(`mcdm truncated n=${n}`, YARDSTICK, (backend) =>
      mcdm({ n, weights, maxWeight: (825 * n) / 1000, threshold: 100, backend }),
    ),
  ]),
  ...matcherRows("mcdm n=1000", YARDSTICK, (backend) => mcdm({ n: 1000, weights, maxWeight: 825, backend })),
  ...matcherRows("mcdm w=60 n=1000", YARDSTICK, (backend) =>
    mcdm({ n: 1000, weights, maxWeight: 825, precision: 60, backend }),
  ),
];
