export { type PolarCode, polarCode, type PolarCodeOptions } from "./polar/code.js";
export { type PolarDecoded, type PolarDecoder, polarDecoder, type PolarDecoderOptions } from "./polar/decoder.js";
export { type BchCode, bchCode, type BchCodeOptions } from "./bch/code.js";
