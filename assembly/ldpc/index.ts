export { messagePassing, messagePassingWork } from "./message-passing";
export { minSum, minSumWork } from "./min-sum";
export { sumProduct, sumProductWork } from "./sum-product";
export { xorEncode, xorEncodeWork } from "./xor-program";
export { cheapestMember, cheapestMemberWork } from "./walsh";
