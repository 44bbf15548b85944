export { polarEncode, polarEncodeWork } from "./polar/encode";
export { successiveCancellation, successiveCancellationWork } from "./polar/successive-cancellation";
export { bchDecode, bchDecodeWork } from "./bch/decode";
export { bchEncode, bchEncodeWork } from "./bch/encode";
export { orderedStatistics, orderedStatisticsWork } from "./ordered-statistics/kernel";
