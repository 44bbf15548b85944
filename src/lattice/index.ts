export { integerLattice, type IntegerLatticeOptions } from "./lattices/integer-lattice.js";
export { type Lattice, type LatticeSpec } from "./lattices/lattice.js";
export { latticeShapingGainDb, type LatticeShapingGainOptions } from "./lattices/shaping-gain.js";
export { standardLattice } from "./lattices/standard.js";
export { type LatticeCode, type LatticeDecodeOptions } from "./voronoi/lattice-code.js";
export { type LinearCode, linearCode, type LinearCodeOptions } from "./voronoi/levels/linear-code.js";
export { type NestedLatticeCode, nestedLatticeCode, type NestedLatticeCodeOptions } from "./voronoi/nested.js";
export { type MultilevelRates, multilevelRates, type MultilevelRatesOptions } from "./voronoi/rates.js";
export { voronoiCode, type VoronoiCodeOptions } from "./voronoi/voronoi-code.js";
export { type RegionOptions } from "./voronoi/region.js";
export { type Constellation } from "../core/kinds.js";
export { shellAddressedConstellation, type ShellAddressedOptions } from "./shells/addressed.js";
export { type ShellConstellation } from "./shells/constellation.js";
export { type TruncatedCube, truncatedCube, type TruncatedCubeOptions } from "./shells/cube.js";
export {
  directAddressedConstellation,
  type DirectAddressedOptions,
  directAddressingTradeoff,
  type DirectTradeoffOptions,
} from "./shells/direct.js";
export {
  multilevelShellConstellation,
  type MultilevelShellOptions,
  shellVoronoiConstellation,
  type ShellVoronoiOptions,
} from "./shells/multilevel.js";
export { type PartitionName } from "./shells/partitions.js";
export { type PlaneOptions, shellEnergies } from "./shells/plane.js";
export {
  addressingBlocks,
  type AddressingBlocksOptions,
  optimumShaping,
  type OptimumShapingOptions,
  type ShapingTradeoff,
  shellTradeoff,
  type ShellTradeoffOptions,
} from "./shells/tradeoff.js";
