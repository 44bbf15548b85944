export type { Link, Received, ReceiveOptions } from "../core/kinds.js";
export type { CodedLink, CodedLinkOptions } from "./coded-link.js";
export { measure, type Measurement, type MeasureOptions } from "./measure.js";
export { type PasLink, pasLink, type PasLinkOptions } from "./pas.js";
export { uniformLink } from "./uniform.js";
export {
  decodeBytes,
  type DecodeBytesOptions,
  decodeBytesStream,
  type DecodeBytesStreamOptions,
  type DecodedBytes,
} from "./bytes/decode.js";
export {
  encodeBytes,
  type EncodeBytesOptions,
  encodeBytesStream,
  type EncodeBytesStreamOptions,
} from "./bytes/encode.js";
export type { ByteRange } from "./bytes/receiver.js";
export type { BinaryLinkOptions } from "./parity-shaping/binary-link.js";
export { type DirtyPaperLink, dirtyPaperLink, type DirtyPaperLinkOptions } from "./parity-shaping/dirty-paper.js";
export {
  type InterferenceAsNoiseLink,
  interferenceAsNoiseLink,
  type InterferenceAsNoiseLinkOptions,
} from "./parity-shaping/interference-as-noise.js";
export type { InterferedLink, InterferenceOptions } from "./parity-shaping/interference.js";
export { type LlpsLink, llpsLink, type LlpsLinkOptions } from "./parity-shaping/llps.js";
export { type MacKayNealLink, macKayNealLink, type MacKayNealLinkOptions } from "./rate-adaptive/mackay-neal.js";
export { type BootstrapLink, bootstrapLink, type BootstrapLinkOptions } from "./sparse-dense/bootstrap.js";
export { type OnOffLink, type OnOffLinkOptions, type OnOffReceiveOptions } from "./sparse-dense/on-off-link.js";
export { type SparseDenseLink, sparseDenseLink, type SparseDenseLinkOptions } from "./sparse-dense/sparse-dense.js";
export { type SignBitLink, signBitLink, type SignBitLinkOptions } from "./sign-bit/link.js";
export { type Candidate, designLink, type DesignLinkOptions, type LinkDesign } from "./design/design-link.js";
export {
  type FadingLink,
  fadingLink,
  type FadingLinkOptions,
  type FadingReceiveOptions,
} from "./fading/fading-link.js";
export type { StreamLink } from "./bytes/stream-link.js";
export { type BlockMeasurement, measureBlocks, type MeasureBlocksOptions } from "./spherical/measure-blocks.js";
export { type SphericalLink, sphericalLink, type SphericalLinkOptions } from "./spherical/spherical-link.js";
export { type LatticeLink, latticeLink, type LatticeLinkOptions } from "./lattice/link.js";
