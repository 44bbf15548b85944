export type { Decoded, Matcher } from "../core/kinds.js";
export { type Ccdm, ccdm, type CcdmOptions, ccdmPrecisionLoss } from "./ccdm/ccdm.js";
export { type Ess, ess, type EssOptions } from "./ess/ess.js";
export {
  type ParallelAmplitudeMatcher,
  parallelAmplitudeMatcher,
  type ParallelAmplitudeOptions,
  type Stage,
} from "./subsets/parallel-amplitudes.js";
export { type SchalkwijkMatcher, schalkwijkMatcher } from "./subsets/schalkwijk.js";
export { type Serialism, serialism, type SerialismOptions } from "./subsets/serialism.js";
export {
  type ConstantWeightOptions,
  type SubsetCode,
  subsetCode,
  type SubsetMatcher,
  subsetMatcher,
  type SubsetOptions,
} from "./subsets/subsets.js";
export { bitLevelMatcher, type BitLevelMatcher, type BitLevelMatcherOptions } from "./streams/bit-level.js";
export { type FiniteLengthRates, finiteLengthRates, type FiniteLengthRatesOptions } from "./subsets/finite-length.js";
export {
  type PrefixFreeBlockMatcher,
  prefixFreeBlockMatcher,
  type PrefixFreeBlockOptions,
} from "./prefix-free/block-matcher.js";
export { type PrefixFreeOptions } from "./prefix-free/code.js";
export { type PrefixFreeMatcher } from "./prefix-free/parser.js";
export { prefixFreeMatcher } from "./prefix-free/prefix-free.js";
export { prefixFreeEncoderStream, type PrefixFreeStreamOptions } from "./prefix-free/stream.js";
export {
  franaszekMatcher,
  runLengthMatcher,
  type RunLengthOptions,
  vlmMatcher,
  type VlmOptions,
} from "./prefix-free/vlm.js";
export { arithmeticMatcher, type ArithmeticMatcherOptions, type StateTables } from "./arithmetic/arithmetic-matcher.js";
export { iidMatcher, type IidMatcherOptions } from "./arithmetic/iid.js";
export { type Mcdm, mcdm, type McdmOptions } from "./arithmetic/mcdm.js";
export { type ArithmeticMatcher } from "./arithmetic/model-matcher.js";
export { type StateModel } from "./arithmetic/models/user-model.js";
export { type IdealSignBitShaper, idealSignBitShaper, type IdealSignBitShaperOptions } from "./sign-bit/ideal.js";
export { type SignBitShaper, signBitShaper, type SignBitShaperOptions } from "./sign-bit/shaper.js";
export { type EnumerativeMatcher, enumerativeMatcher, type EnumerativeMatcherOptions } from "./rounded/enumerative.js";
export { type BandOptions } from "./ess/band.js";
export { bandEss, type BandEssOptions } from "./ess/band-ess.js";
export { type EnergyStatistics, energyStatistics, type EnergyStatisticsOptions } from "./ess/energy.js";
export { bandGrowthRate, type BandGrowthRateOptions } from "./ess/growth.js";
export {
  bandScaledInputLength,
  type BandScaledInputLengthOptions,
  bandScaleFactor,
  type BandScaleFactorOptions,
  designBandShift,
  type DesignBandShiftOptions,
} from "./ess/scaling.js";
export { essStorageBits, type EssStorageBitsOptions } from "./ess/storage.js";
export { type TrellisMatcher } from "./rounded/matcher.js";
export { type BandShift } from "./rounded/shape.js";
export { essDecoderStream, essEncoderStream, type EssStreamOptions } from "./rounded/streams.js";
export { normalizedDivergence, type NormalizedDivergenceOptions } from "./divergence.js";
export {
  logCcdmComparison,
  type LogCcdmComparisonOptions,
  type LogCcdmComparisonRow,
  type LogCcdmCost,
  logCcdmCost,
} from "./log-ccdm/cost.js";
export { type LogCcdm, logCcdm, type LogCcdmOptions } from "./log-ccdm/log-ccdm.js";
export {
  type LogCcdmResolution,
  type LogCcdmTables,
  logCcdmTables,
  type LogCcdmTablesOptions,
} from "./log-ccdm/tables.js";
export { type ShellAlgorithm } from "./shells/algorithms.js";
export { bestShellMapper, type BestShellMapperOptions } from "./shells/best.js";
export {
  shellMapperComparison,
  type ShellMapperComparisonOptions,
  type ShellMapperComparisonRow,
} from "./shells/comparison.js";
export { shellCounts, type ShellCountsOptions, shellPmf, type ShellPmfOptions } from "./shells/counts.js";
export { type ShellMapper, shellMapper, type ShellMapperOptions } from "./shells/shell-mapper.js";
export { type TypicalSetMatcher, typicalSetMatcher, type TypicalSetMatcherOptions } from "./shells/typical-set.js";
export { amplitudeWeights, integerWeights, type IntegerWeightsOptions } from "./shells/weights.js";
export { type SplitMatcher, splitMatcher, type SplitMatcherOptions } from "./streams/split.js";
export { type UniformMatcher, uniformMatcher, type UniformMatcherOptions } from "./streams/uniform.js";
export { bestBitLevelMatcher, type BestBitLevelMatcherOptions } from "./streams/design/best.js";
export {
  type ComparedMatcher,
  matcherComparison,
  type MatcherComparisonOptions,
  type MatcherComparisonRow,
} from "./streams/design/comparison.js";
export { type RateLossSplit, rateLossSplit, type RateLossSplitOptions } from "./streams/design/rate-loss.js";
