import { shellMapper } from "shapecode/shaping";
import { matcherRows, type Row } from "../row.js";

const sizes = [
  { n: 32, k: 40 },
  { n: 216, k: 324 },
];

export const shellRows: Row[] = (["sequential", "halving"] as const).flatMap((algorithm) =>
  sizes.flatMap(({ n, k }) =>
    matcherRows(`shell ${algorithm} n=${n}`, "essEncodeMsps", (backend) =>
      shellMapper({ n, weights: [0, 1, 3, 6], k, algorithm, backend }),
    ),
  ),
);
