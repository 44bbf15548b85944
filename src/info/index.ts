export {
  type BmdOptions,
  bmdRate,
  bmdShannonLimit,
  type BmdShannonLimitOptions,
  pasRate,
  type PasRateOptions,
  surrogateSigmas,
  smdRate,
} from "./bmd.js";
export type { ConstellationOptions } from "./bit-channels.js";
export {
  maxwellBoltzmann,
  type MaxwellBoltzmannOptions,
  boltzmannPmf,
  type BoltzmannPmfOptions,
} from "./maxwell-boltzmann.js";
export { divergence, entropy } from "./pmf.js";
export { quantizePmf } from "./quantize-pmf.js";
export {
  type DirtyPaperRate,
  dirtyPaperRate,
  type DirtyPaperRateOptions,
  type LlpsDesign,
  llpsDesign,
  type LlpsDesignOptions,
  timeSharingRate,
  type TimeSharingRateOptions,
} from "./parity-shaping.js";
export {
  type SignBitLossBudget,
  signBitLossBudget,
  type SignBitLossBudgetOptions,
  type SignBitSwitchLoss,
  signBitSwitchLoss,
  type SignBitSwitchLossOptions,
} from "./sign-bit/losses.js";
export {
  optimizeSignBitShaping,
  type OptimizeSignBitShapingOptions,
  type SignBitOptimum,
  signBitRate,
  type SignBitRateOptions,
} from "./sign-bit/rate.js";
export { type SignBitOptions, signBitPmf } from "./sign-bit/steps.js";
export { greedyDyadicPmf, huffmanPmf } from "./dyadic/baselines.js";
export { costSum, productPmf } from "./dyadic/blocks.js";
export { type ClosestPmf, closestPmf, type ClosestPmfOptions } from "./dyadic/closest-pmf.js";
export {
  costConstrainedGeometricHuffman,
  type CostConstrainedGeometricHuffmanOptions,
  geometricHuffman,
  normalizedGeometricHuffman,
  type NormalizedGeometricHuffmanOptions,
} from "./dyadic/geometric-huffman.js";
export { firstReturnWords, type FirstReturnWordsOptions } from "./noiseless/first-return.js";
export { type Edge } from "./noiseless/graph.js";
export { isUniquelyDecodable } from "./noiseless/uniquely-decodable.js";
export { noiselessCapacity, type NoiselessCapacity, type NoiselessCapacityOptions } from "./noiseless/capacity.js";
export { bicmCapacity, type BicmCapacity } from "./dmc/bicm.js";
export {
  dmcCapacity,
  type DmcCapacity,
  type DmcCapacityOptions,
  dmcInformation,
  type DmcInformationOptions,
} from "./dmc/capacity.js";
export { type DmcOptions, type TimedDmcOptions } from "./dmc/channel.js";
export { transmissionGains, type TransmissionGains, type TransmissionGainsOptions } from "./dmc/gains.js";
export {
  capacityCostBound,
  type CapacityCostBoundOptions,
  dmcLoss,
  type DmcLoss,
  type DmcLossOptions,
} from "./dmc/loss.js";
export {
  sparseDenseCapacity,
  type SparseDenseCapacity,
  sparseDenseDyadicPmf,
  type SparseDenseDyadicPmfOptions,
  sparseDenseLoss,
  type SparseDenseLossOptions,
} from "./dmc/sparse-dense.js";
export {
  type ProductApproximation,
  productApproximation,
  type ProductApproximationOptions,
  type ProductMethod,
} from "./product/approximation.js";
export { isNaturalBinaryOrdered, orderedMappings, type SamplingOptions } from "./product/mappings.js";
export { sphereShapingGainDb } from "./sphere-gain.js";
export { rayleighCapacity } from "./fading/capacity.js";
export {
  type BestBlockFadingRate,
  bestBlockFadingRate,
  type BestBlockFadingRateOptions,
  blockFadingRate,
  type BlockFadingRateOptions,
  type FadingInput,
} from "./fading/rates.js";
