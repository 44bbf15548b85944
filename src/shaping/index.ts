export type { Decoded, Matcher } from "../core/kinds.js";
export { type Ccdm, ccdm, type CcdmOptions, ccdmPrecisionLoss } from "./ccdm/ccdm.js";
export { type Ess, ess, type EssOptions } from "./ess/ess.js";
export { type ParallelAmplitudeMatcher, parallelAmplitudeMatcher, type ParallelAmplitudeOptions, type Stage } from "./subsets/parallel-amplitudes.js";
export { type SchalkwijkMatcher, schalkwijkMatcher } from "./subsets/schalkwijk.js";
export { type Serialism, serialism, type SerialismOptions } from "./subsets/serialism.js";
export { type ConstantWeightOptions, type SubsetCode, subsetCode, type SubsetMatcher, subsetMatcher, type SubsetOptions } from "./subsets/subsets.js";
export { bitLevelMatcher } from "./streams/bit-level.js";
export { type FiniteLengthRates, finiteLengthRates, type FiniteLengthRatesOptions } from "./subsets/finite-length.js";
