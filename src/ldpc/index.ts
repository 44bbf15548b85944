export type { Code } from "../core/kinds.js";
export type { LdpcCode } from "./codes/code.js";
export {
  type DecoderChoices,
  type LdpcDecoded,
  type LdpcDecodeOptions,
  type LdpcDecoder,
  ldpcDecoder,
  type LdpcDecoderOptions,
} from "./decoding/decoder.js";
export { standardCode, standardCodeNames } from "./standards/standard-code.js";
export { wifiCode, type WifiCodeOptions } from "./standards/wifi.js";
