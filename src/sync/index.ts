export { spacedOnesCount, type SpacedOnesOptions, zeroRunFreeCount, type ZeroRunFreeOptions } from "./counts.js";
export {
  crossBifixFreeCode,
  type CrossBifixFreeCode,
  type CrossBifixFreeOptions,
  type CrossBifixGrayCode,
} from "./cross-bifix/code.js";
export type { CrossBifixOrder } from "./cross-bifix/words.js";
export { framer, type Framer, type Unframed } from "./framing/framer.js";
export type { FramingOptions } from "./framing/frames.js";
export { type Frame, frameScanner, type FrameScanner } from "./framing/scanner.js";
export {
  expandTrace,
  type ExpandTraceOptions,
  fibonacciGrayCode,
  type FibonacciGrayOptions,
  type GrayCode,
  reflectedGrayCode,
  type ReflectedGrayOptions,
} from "./gray/lists.js";
export {
  type OverlapBoundMethod,
  overlapFreeLowerBound,
  overlapFreeUpperBound,
  type OverlapLowerBoundOptions,
  type OverlapUpperBoundOptions,
} from "./overlap/bounds.js";
export { overlapFreeCode, type OverlapFreeCode, type OverlapFreeOptions } from "./overlap/code.js";
export type { OverlapConstruction } from "./overlap/constructions.js";
export {
  compatibleSuffixes,
  type CompatibleSuffixesOptions,
  isOverlapFree,
  type OverlapCheckOptions,
} from "./overlap/overlaps.js";
