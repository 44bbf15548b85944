export { chainWork as decodeChainWork, chainWork as encodeChainWork, decodeChain, encodeChain } from "./concatenated/chain";
export { repairSlips } from "./concatenated/slips";
export { bitsToDigits, digitsToBits, radixWork as bitsToDigitsWork, radixWork as digitsToBitsWork } from "./radix";
export { digitsToSegments, segmentsToDigits, segmentsWork as cutRunsWork, segmentsWork as digitsToSegmentsWork } from "./synchronizing/segments";
export { cutRuns, scoreScenarios } from "./synchronizing/stream";
