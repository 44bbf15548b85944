import { ccdm, parallelAmplitudeMatcher, schalkwijkMatcher, subsetMatcher } from "shapecode/shaping";
import { matcherRows, type Row } from "../row.js";

const yardstick = "ccdmEncodeMsps";

export const subsetRows: Row[] = [
  ...matcherRows("exact ccdm n=50", yardstick, (backend) =>
    ccdm({ composition: [23, 16, 8, 3], exact: true, backend }),
  ),
  ...matcherRows("exact ccdm n=1000", yardstick, (backend) =>
    ccdm({ composition: [538, 322, 115, 25], exact: true, backend }),
  ),
  ...matcherRows("subset n=100", yardstick, (backend) => subsetMatcher({ n: 100, weight: 32, backend })),
  ...matcherRows("schalkwijk n=4096", yardstick, (backend) => schalkwijkMatcher({ n: 4096, weight: 983, backend })),
  ...matcherRows("parallel amplitudes n=100", yardstick, (backend) =>
    parallelAmplitudeMatcher({ composition: [46, 32, 16, 6], backend }),
  ),
  ...matcherRows("parallel amplitudes, arithmetic n=1000", yardstick, (backend) =>
    parallelAmplitudeMatcher({ composition: [538, 322, 115, 25], method: "arithmetic", backend }),
  ),
];
