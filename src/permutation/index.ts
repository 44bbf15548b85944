export {
  type ConcatenatedPermutationCode,
  concatenatedPermutationCode,
  type ConcatenatedPermutationCodeOptions,
  permutationSubset,
} from "./concatenated/code.js";
export { type DecodedWord, type RepairingCode } from "./received.js";
export { commaFreeBound, isCommaFree } from "./synchronizing/comma-free.js";
export { levenshteinPermutationCode, type LevenshteinPermutationCodeOptions } from "./synchronizing/levenshtein.js";
export {
  measureResynchronization,
  type MeasureResynchronizationOptions,
  type ResynchronizationCounts,
} from "./synchronizing/measure.js";
export { type WordBoundary } from "./synchronizing/scenarios.js";
export {
  bestSegments,
  type ResynchronizeOptions,
  type SelfSynchronizingCode,
  selfSynchronizingCode,
  type SelfSynchronizingCodeOptions,
} from "./synchronizing/self-synchronizing.js";
export { type SphericalCode, type SphericalOptions, type VariantCode } from "./spherical/code.js";
export {
  type SphericalDemapper,
  sphericalDemapper,
  type SphericalDemapperOptions,
  type SphericalMethod,
} from "./spherical/demapping/demapper.js";
export { type SpreadOptions } from "./spherical/indexing/spreading.js";
export { listDecode, type ListDecodeOptions } from "./spherical/list/list-decode.js";
export { type ListEntry } from "./spherical/list/search.js";
export { permutationModulation, type PermutationModulationOptions } from "./spherical/permutation-modulation.js";
export {
  permutationMutualInformation,
  type PermutationMutualInformationOptions,
  rateNormalizedSnrDb,
  type RateNormalizedSnrOptions,
  sphericalBmdRate,
  type SphericalBmdRateOptions,
} from "./spherical/rates.js";
export { type BoltzmannComposition, boltzmannComposition, type Shell } from "./spherical/shells/boltzmann.js";
export {
  type ShellClass,
  shellClasses,
  type ShellClassesOptions,
  shellCode,
  type ShellCodeOptions,
} from "./spherical/shells/shell-code.js";
export {
  type DistancePreservingCode,
  distancePreservingCode,
  type DistancePreservingCodeOptions,
} from "./maps/code.js";
export {
  type DigitMeasurement,
  type DigitRates,
  measureDigits,
  type MeasureDigitsOptions,
} from "./maps/error-rates.js";
export { type DigitMap, type DistanceGain, leastDistanceGain } from "./maps/gain.js";
export {
  type DistancePreservingMap,
  distancePreservingMap,
  type DistancePreservingMapOptions,
  type EstimateOptions,
  type MapKind,
} from "./maps/map.js";
export { type OuterCode } from "./maps/outer.js";
export { type ChebyshevBall, chebyshevBall, type ChebyshevBallOptions } from "./chebyshev/ball.js";
export {
  chebyshevDistance,
  chebyshevPermanent,
  type ChebyshevTransferGraph,
  chebyshevTransferGraph,
} from "./chebyshev/definitions.js";
export { type ChebyshevShape } from "./chebyshev/shape.js";
export {
  chebyshevBallSize,
  type ChebyshevBounds,
  chebyshevBounds,
  type ChebyshevBoundsOptions,
  type ChebyshevSizeOptions,
} from "./chebyshev/size.js";
export { type BalancedCode, balancedCode, type BalancedCodeOptions } from "./multilevel/components/balanced.js";
export { type MultilevelMetric } from "./multilevel/decoder.js";
export { permutationSingletonBound, type SingletonBoundOptions } from "./multilevel/distance.js";
export {
  type MultilevelCode,
  type MultilevelDecoded,
  type MultilevelDecodeOptions,
  multilevelPermutationCode,
} from "./multilevel/multilevel.js";
export { type MultilevelOptions } from "./multilevel/options.js";
export {
  type DistanceCount,
  distanceEnumerator,
  type DistanceEnumeratorOptions,
  minimumSquaredDistance,
  permutationUnionBound,
  type PermutationUnionBoundOptions,
} from "./constrained/analysis/distances.js";
export {
  type RandomConstraintAverages,
  randomConstraintAverages,
  type RandomConstraintAveragesOptions,
  randomPermutationConstraints,
  type RandomPermutationConstraintsOptions,
} from "./constrained/analysis/ensemble.js";
export {
  measurePermutationCode,
  type MeasurePermutationCodeOptions,
  type PermutationMeasurement,
} from "./constrained/analysis/measure.js";
export {
  minimumPseudoDistance,
  type PolytopeVertices,
  polytopeVertices,
  pseudoDistance,
  type PseudoDistanceOptions,
} from "./constrained/analysis/polytope.js";
export {
  type ConstrainedPermutationCode,
  constrainedPermutationCode,
  type PermutationDecoded,
} from "./constrained/code.js";
export { type PermutationConstraint } from "./constrained/constraints.js";
export { involutionLpDecoder } from "./constrained/lp/involution.js";
export { lpDecoder } from "./constrained/lp/lp-decoder.js";
export { type LpDecoded, type LpDecoder, type LpDecoderOptions } from "./constrained/lp/result.js";
export { type ConstrainedPermutationOptions, type PermutationFamily } from "./constrained/options.js";
