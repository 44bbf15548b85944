export { type PolarCode, polarCode, type PolarCodeOptions } from "./polar/code.js";
export { type PolarDecoded, type PolarDecoder, polarDecoder, type PolarDecoderOptions } from "./polar/decoder.js";
export { type BchCode, bchCode, type BchCodeOptions } from "./bch/code.js";
export { type ExtendedBchCode, extendedBchCode, type ExtendedBchCodeOptions } from "./bch/extended.js";
export {
  type OrderedStatisticsDecoded,
  type OrderedStatisticsDecoder,
  orderedStatisticsDecoder,
  type OrderedStatisticsDecoderOptions,
} from "./ordered-statistics/decoder.js";
