export { type PeriodicOptions, type PeriodicQuantizer } from "./periodic.js";
export { type TrellisQuantizer, trellisQuantizer, type TrellisQuantizerOptions } from "./trellis/quantizer.js";
export { type OnProgress, type ProgressOption } from "./progress.js";
export {
  type LdgmLossEstimateOptions,
  ldgmLossEstimateDb,
  type PeriodicCodeOptions,
  type RandomCodingLoss,
  randomCodingLoss,
  randomCodingNoise,
  shapingLossDb,
  sphereCoveringLossDb,
} from "./ldgm/bounds.js";
export { type LdgmQuantizer, ldgmQuantizer, type LdgmQuantizerOptions } from "./ldgm/quantizer.js";
export {
  designLdgm,
  type DesignLdgmOptions,
  type LdgmAnalysisOptions,
  type LdgmCurveOptions,
  type LdgmCurvePoint,
  ldgmExitCurves,
  ldgmThreshold,
  type LdgmThresholdOptions,
} from "./ldgm/design/design.js";
export { type LdgmDesign } from "./ldgm/design/erasure.js";
export { type LdgmPacing, ldgmPacing, type LdgmPacingOptions } from "./ldgm/design/pacing.js";
export { type ErasureQuantizer, erasureQuantizer, type ErasureQuantizerOptions } from "./ldgm/erasure-quantizer.js";
export { type LdgmDegrees } from "./ldgm/options.js";
export { type LdgmPace } from "./ldgm/pace.js";
export { type LdgmDecimator } from "./ldgm/search/decimators.js";
export { searchTrellisPolynomials, type TrellisSearchOptions, type TrellisSearchResult } from "./trellis/search.js";
export {
  type DistortionOptions,
  entropyCodedRateEstimate,
  entropyCodedUniform,
  type EntropyCodedUniformOptions,
  gaussianRateDistortion,
  lloydMax,
  type LloydMaxOptions,
  type ScalarQuantizerDesign,
} from "./permutation/baselines.js";
export {
  type DesignedPermutationQuantizer,
  designPermutationQuantizer,
  type DesignPermutationQuantizerOptions,
} from "./permutation/design.js";
export { type PermutationIndexing } from "./permutation/indexing.js";
export { type PermutationVariant } from "./permutation/options.js";
export {
  type ConvexityOptions,
  expectedOrderStatistics,
  type ExpectedOrderStatisticsOptions,
  fitPermutationLevels,
  type FitPermutationLevelsOptions,
  hasConvexOrder,
  sampleOrderStatistics,
  type SampleOrderStatisticsOptions,
} from "./permutation/order-statistics.js";
export {
  type PermutationQuantizer,
  permutationQuantizer,
  type PermutationQuantizerOptions,
} from "./permutation/quantizer.js";
export {
  type CompressedSamples,
  type CompressionReport,
  compressSamples,
  type CompressSamplesOptions,
  compressSamplesStream,
  type CompressSamplesStreamOptions,
} from "./stream/compress.js";
export {
  decompressSamples,
  type DecompressSamplesOptions,
  decompressSamplesStream,
  type DecompressSamplesStreamOptions,
} from "./stream/decompress.js";
