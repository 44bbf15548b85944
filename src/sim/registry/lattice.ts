import { linearCode, linearCodeOptions } from "../../lattice/voronoi/levels/linear-code.js";
import { nestedLatticeCode, nestedLatticeCodeOptions } from "../../lattice/voronoi/nested.js";
import { voronoiCode, voronoiCodeOptions } from "../../lattice/voronoi/voronoi-code.js";
import { entry } from "./entry.js";

export const latticeEntries = {
  linearCode: entry("code", linearCode, linearCodeOptions),
  nestedLatticeCode: entry("codebook", nestedLatticeCode, nestedLatticeCodeOptions),
  voronoiCode: entry("codebook", voronoiCode, voronoiCodeOptions),
};
