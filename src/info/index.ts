export {
  type BmdOptions,
  bmdRate,
  bmdShannonLimit,
  type BmdShannonLimitOptions,
  pasRate,
  type PasRateOptions,
  surrogateSigmas,
} from "./bmd.js";
export type { ConstellationOptions } from "./bit-channels.js";
export { maxwellBoltzmann, type MaxwellBoltzmannOptions, boltzmannPmf, type BoltzmannPmfOptions } from "./maxwell-boltzmann.js";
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
export { type SignBitLossBudget, signBitLossBudget, type SignBitLossBudgetOptions, type SignBitSwitchLoss, signBitSwitchLoss, type SignBitSwitchLossOptions } from "./sign-bit/losses.js";
export { optimizeSignBitShaping, type OptimizeSignBitShapingOptions, type SignBitOptimum, signBitRate, type SignBitRateOptions } from "./sign-bit/rate.js";
export { type SignBitOptions, signBitPmf } from "./sign-bit/steps.js";
