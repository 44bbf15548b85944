import { ccdm, ess } from "shapecode/shaping";
import { matcherRows, type Row } from "../row.js";

export const shapingRows: Row[] = [
  ...matcherRows("ccdm n=1000", "ccdmEncodeMsps", (backend) => ccdm({ composition: [538, 322, 115, 25], backend })),
  ...matcherRows("ess n=216", "essEncodeMsps", (backend) => ess({ n: 216, amplitudes: 4, k: 324, backend })),
];
