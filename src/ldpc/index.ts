export type { Code } from "../core/kinds.js";
export type { LdpcCode } from "./codes/code.js";
export { parityCheckCode, type ParityCheckCodeOptions } from "./codes/parity-check-code.js";
export { puncturedCode, type RateMatchingOptions, shortenedCode } from "./codes/rate-matching.js";
export {
  type DecoderChoices,
  type HardDecodeOptions,
  type LdpcDecoded,
  type LdpcDecodeOptions,
  type LdpcDecoder,
  ldpcDecoder,
  type LdpcDecoderOptions,
} from "./decoding/decoder.js";
export { dvbs2Code, type Dvbs2CodeOptions } from "./standards/dvbs2.js";
export {
  type NrCode,
  nrCode,
  type NrCodeOptions,
  type NrMotherCodeOptions,
  type NrRateMatchedCodeOptions,
} from "./standards/nr.js";
export { standardCode, standardCodeNames } from "./standards/standard-code.js";
export { wifiCode, type WifiCodeOptions } from "./standards/wifi.js";
export { wimaxCode, type WimaxCodeOptions } from "./standards/wimax.js";
export type { BaseMatrix } from "./protographs/base.js";
export {
  type CoupledCode,
  coupledCode,
  type CoupledCodeOptions,
  coupledProtograph,
  type CoupledProtographOptions,
} from "./protographs/coupled.js";
export { liftProtograph, type LiftProtographOptions, type ProtographCode } from "./protographs/lift.js";
export { formatCode, type MatrixFormat, parseCode } from "./formats/matrix-file.js";
export { type LlpsEncoder, llpsEncoder, type LlpsEncoderOptions } from "./parity-shaping/llps-encoder.js";
export {
  type ReferenceOptions,
  type SyndromeEncodeOptions,
  type SyndromeMatcher,
  syndromeMatcher,
  type SyndromeMatcherOptions,
} from "./parity-shaping/syndrome-matcher.js";
export {
  type DensityEvolution,
  densityEvolution,
  type DensityEvolutionOptions,
  type WeightMatrix,
} from "./analysis/density-evolution.js";
export { type DataFlowOptions, decoderDataFlow, pasLevels, type PasLevelsOptions } from "./analysis/planning.js";
export type { AnalysisOptions } from "./analysis/setting.js";
export {
  bestQuantizerThreshold,
  decodingThreshold,
  type DecodingThresholdOptions,
  type QuantizerChoice,
  type QuantizerSearchOptions,
  windowThreshold,
  type WindowThresholdOptions,
} from "./analysis/thresholds.js";
export type { DesignChannel, QuantizedChoices } from "./decoding/quantized/weights.js";
export {
  type DecodedPosition,
  windowDecoderStream,
  type WindowDecoderStreamOptions,
} from "./decoding/window-stream.js";
export {
  designMacKayNeal,
  type DesignMacKayNealOptions,
  type MacKayNealDesign,
} from "./analysis/rate-adaptive/design.js";
export { worstCaseLoss, type WorstCaseLossOptions } from "./analysis/rate-adaptive/loss.js";
export {
  macKayNealSpectrum,
  type MacKayNealSpectrumOptions,
  type SpectrumRow,
} from "./analysis/rate-adaptive/spectrum.js";
export {
  macKayNealPairwiseError,
  type MacKayNealPairwiseErrorOptions,
  macKayNealUnionBound,
  type MacKayNealUnionBoundOptions,
} from "./analysis/rate-adaptive/union-bound.js";
export { macKayNealBases, macKayNealWeight, type MacKayNealWeightOptions } from "./protographs/rate-adaptive/family.js";
export {
  type MacKayNealCode,
  macKayNealCode,
  type MacKayNealCodeOptions,
} from "./protographs/rate-adaptive/mother-code.js";
export { macKayNealThreshold, type MacKayNealThresholdOptions } from "./analysis/rate-adaptive/threshold.js";
export {
  nestedLdpcCode,
  type NestedLdpcCodeOptions,
  nestedLdpcCodes,
  type NestedLdpcCodesOptions,
} from "./protographs/nested/codes.js";
