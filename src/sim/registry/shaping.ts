import { ccdm, ccdmOptions } from "../../shaping/ccdm/ccdm.js";
import { ess, essOptions } from "../../shaping/ess/ess.js";
import { entry } from "./entry.js";

export const shapingEntries = {
  ccdm: entry("matcher", ccdm, ccdmOptions),
  ess: entry("matcher", ess, essOptions),
};
