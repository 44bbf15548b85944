import { shellAddressedConstellation, shellAddressedOptions } from "../../lattice/shells/addressed.js";
import { truncatedCube, truncatedCubeOptions } from "../../lattice/shells/cube.js";
import { directAddressedConstellation, directAddressedOptions } from "../../lattice/shells/direct.js";
import {
  multilevelShellConstellation,
  multilevelShellOptions,
  shellVoronoiConstellation,
  shellVoronoiOptions,
} from "../../lattice/shells/multilevel.js";
import { linearCode, linearCodeOptions } from "../../lattice/voronoi/levels/linear-code.js";
import { nestedLatticeCode, nestedLatticeCodeOptions } from "../../lattice/voronoi/nested.js";
import { voronoiCode, voronoiCodeOptions } from "../../lattice/voronoi/voronoi-code.js";
import { entry } from "./entry.js";

export const latticeEntries = {
  linearCode: entry("code", linearCode, linearCodeOptions),
  nestedLatticeCode: entry("codebook", nestedLatticeCode, nestedLatticeCodeOptions),
  voronoiCode: entry("codebook", voronoiCode, voronoiCodeOptions),
  truncatedCube: entry("codebook", truncatedCube, truncatedCubeOptions),
  shellAddressedConstellation: entry("constellation", shellAddressedConstellation, shellAddressedOptions),
  directAddressedConstellation: entry("constellation", directAddressedConstellation, directAddressedOptions),
  shellVoronoiConstellation: entry("constellation", shellVoronoiConstellation, shellVoronoiOptions),
  multilevelShellConstellation: entry("constellation", multilevelShellConstellation, multilevelShellOptions),
};
