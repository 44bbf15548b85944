export type { Numbers, Reuse } from "./core/arrays.js";
export { packBits, unpackBits } from "./core/bits.js";
export { type ErrorCode, ShapecodeError } from "./core/errors.js";
export type {
  Code,
  Codebook,
  Codec,
  DataCodebook,
  Decoded,
  Link,
  Matcher,
  Parser,
  Quantizer,
  Spec,
} from "./core/kinds.js";
export { standardCode } from "./ldpc/index.js";
export { decodeBytes, encodeBytes, pasLink } from "./link/index.js";
export { awgnChannel } from "./modem/index.js";
export { ess } from "./shaping/index.js";
export type { Backend, BackendChoice } from "./wasm/backend.js";
