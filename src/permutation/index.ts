export { type ConcatenatedPermutationCode, concatenatedPermutationCode, type ConcatenatedPermutationCodeOptions, permutationSubset } from "./concatenated/code.js";
export { type DecodedWord, type RepairingCode } from "./received.js";
export { commaFreeBound, isCommaFree } from "./synchronizing/comma-free.js";
export { levenshteinPermutationCode, type LevenshteinPermutationCodeOptions } from "./synchronizing/levenshtein.js";
export { measureResynchronization, type MeasureResynchronizationOptions, type ResynchronizationCounts } from "./synchronizing/measure.js";
export { type WordBoundary } from "./synchronizing/scenarios.js";
export { bestSegments, type ResynchronizeOptions, type SelfSynchronizingCode, selfSynchronizingCode, type SelfSynchronizingCodeOptions } from "./synchronizing/self-synchronizing.js";
