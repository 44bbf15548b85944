import { logCcdm } from "shapecode/shaping";
import { matcherRows, type Row } from "../row.js";

export const logCcdmRows: Row[] = [1, 10].flatMap((thousands) => {
  const composition = [538, 322, 115, 25].map((count) => thousands * count);
  return matcherRows(`log-ccdm n=${1000 * thousands}`, "ccdmEncodeMsps", (backend) =>
    logCcdm({ composition, steps: 512, scale: 1024, backend }),
  );
});
