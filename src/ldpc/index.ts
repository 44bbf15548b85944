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
export { standardCode, standardCodeNames } from "./standards/standard-code.js";
export { wifiCode, type WifiCodeOptions } from "./standards/wifi.js";
