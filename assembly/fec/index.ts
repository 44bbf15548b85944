export { polarEncode, polarEncodeWork } from "./polar/encode";
export { successiveCancellation, successiveCancellationWork } from "./polar/successive-cancellation";
