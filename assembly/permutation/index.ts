export {
  chainWork as decodeChainWork,
  chainWork as encodeChainWork,
  decodeChain,
  encodeChain,
} from "./concatenated/chain";
export { repairSlips } from "./concatenated/slips";
export { bitsToDigits, digitsToBits, radixWork as bitsToDigitsWork, radixWork as digitsToBitsWork } from "./radix";
export {
  digitsToSegments,
  segmentsToDigits,
  segmentsWork as cutRunsWork,
  segmentsWork as digitsToSegmentsWork,
} from "./synchronizing/segments";
export { cutRuns, scoreScenarios } from "./synchronizing/stream";
export { sortLabels, sortLabelsWork } from "./sorting/kernel";
export { demapByWords, demapByWordsWork } from "./spherical/demapping/exact";
export { demapByOrbit, demapByOrbitWork } from "./spherical/demapping/orbit";
export { demapBySymbol, demapBySymbolWork } from "./spherical/demapping/symbol";
export { demapByTrellis, demapByTrellisWork } from "./spherical/demapping/trellis";
export { listWords, listWordsWork } from "./spherical/list";
export { bestClassWords, bestClassWordsWork } from "./spherical/nearest";
export { swapEstimate, swapEstimateWork, swapMap, swapMapWork } from "./maps/swap";
export { shiftVote, shiftVoteWork } from "./maps/vote";
export {
  bitCostsWork as euclideanCostsWork,
  bitCostsWork as hammingCostsWork,
  bitCostsWork as rowCostsWork,
  euclideanCosts,
  hammingCosts,
  rowCosts,
} from "./multilevel/bit-costs";
export {
  cheapestRanks,
  listedCosts,
  reedMullerCosts,
  reedMullerCostsWork,
  reedMullerWords,
} from "./multilevel/components";
export { mergePlane, splitRows, splitSamples } from "./multilevel/planes";
export { parityTrellis, parityTrellisWork } from "./multilevel/trellis";
export {
  assignPoints,
  assignPointsWork,
  bestRotation,
  bestRotationWork,
  bestSwap,
  matchPairs,
  matchPairsWork,
} from "./constrained/kernels";
