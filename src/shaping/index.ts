export type { Decoded, Matcher } from "../core/kinds.js";
export { type Ccdm, ccdm, type CcdmOptions, ccdmPrecisionLoss } from "./ccdm/ccdm.js";
export { type Ess, ess, type EssOptions } from "./ess/ess.js";
