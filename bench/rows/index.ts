import type { Row } from "../row.js";
import { arithmeticRows } from "./arithmetic.js";
import { bandRows } from "./band.js";
import { constellationRows } from "./constellations.js";
import { constrainedRows } from "./constrained.js";
import { deletionRows } from "./deletions.js";
import { fadingRows } from "./fading.js";
import { ldpcRows } from "./ldpc.js";
import { linkRows } from "./link.js";
import { logCcdmRows } from "./log-ccdm.js";
import { macKayNealRows } from "./mackay-neal.js";
import { modemRows } from "./modem.js";
import { multilevelRows } from "./multilevel.js";
import { parityShapingRows } from "./parity-shaping.js";
import { ldgmRows } from "./ldgm.js";
import { polarRows } from "./polar.js";
import { powerLineRows } from "./power-line.js";
import { prefixFreeRows } from "./prefix-free.js";
import { quantizedRows } from "./quantized.js";
import { shapingRows } from "./shaping.js";
import { shellRows } from "./shells.js";
import { signBitRows } from "./sign-bit.js";
import { sourceRows } from "./sources.js";
import { sphericalRows } from "./spherical.js";
import { streamRows } from "./streams.js";
import { subsetRows } from "./subsets.js";
import { syncRows } from "./sync.js";
import { latticeRows } from "./lattice.js";

export const allRows: Row[] = [
  ...ldpcRows,
  ...quantizedRows,
  ...ldgmRows,
  ...polarRows,
  ...shapingRows,
  ...arithmeticRows,
  ...bandRows,
  ...shellRows,
  ...logCcdmRows,
  ...subsetRows,
  ...streamRows,
  ...prefixFreeRows,
  ...signBitRows,
  ...modemRows,
  ...fadingRows,
  ...linkRows,
  ...macKayNealRows,
  ...parityShapingRows,
  ...sphericalRows,
  ...constrainedRows,
  ...powerLineRows,
  ...multilevelRows,
  ...deletionRows,
  ...syncRows,
  ...latticeRows,
  ...constellationRows,
  ...sourceRows,
];
