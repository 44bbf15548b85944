export { type PolarCode, polarCode, type PolarCodeOptions } from "./polar/code.js";
export { type PolarDecoded, type PolarDecoder, polarDecoder, type PolarDecoderOptions } from "./polar/decoder.js";
