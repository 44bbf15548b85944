import { bandEss, enumerativeMatcher, ess } from "shapecode/shaping";
import { matcherRows, type Row } from "../row.js";

const band = { amplitudes: 4, initialHeight: 16, initialWidth: 40 };
const shifted = { ...band, mantissaBits: 13, shift: { stored: 4, period: 5, bits: 8 } };

export const bandRows: Row[] = [
  ...matcherRows("bounded ess n=648", "essEncodeMsps", (backend) =>
    ess({ n: 648, amplitudes: 4, k: 972, mantissaBits: 12, backend }),
  ),
  ...matcherRows("exact band ess n=216", "essEncodeMsps", (backend) =>
    bandEss({ ...band, n: 216, maxEnergy: 1680, backend }),
  ),
  ...[1000, 10_000].flatMap((n) =>
    matcherRows(`shift-based ess n=${n}`, "ccdmEncodeMsps", (backend) =>
      bandEss({ ...shifted, n, maxEnergy: 9 * n - 216, backend }),
    ),
  ),
  ...matcherRows("enumerative n=1000", "ccdmEncodeMsps", (backend) =>
    enumerativeMatcher({ n: 1000, weights: [0, 1], k: 700, backend }),
  ),
];
