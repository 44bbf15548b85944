import * as v from "valibot";
import { isRecord, type Schema } from "../../core/options.js";
import { integerLattice } from "./integer-lattice.js";
import { isLattice, type Lattice, type LatticeSpec } from "./lattice.js";
import { standardLattice } from "./standard.js";

function latticeOf(given: Lattice | LatticeSpec): Lattice {
  if (isLattice(given)) return given;
  return typeof given === "string" ? standardLattice(given) : integerLattice(given);
}

/** An option that takes a lattice or its spec, and gives the lattice. */
export function latticeOption(): Schema<Lattice> {
  return v.pipe(
    v.custom<Lattice | LatticeSpec>(
      (value) => typeof value === "string" || isLattice(value) || (isRecord(value) && "basis" in value),
      'a lattice, a name such as "E8", or { basis }',
    ),
    v.transform(latticeOf),
  );
}
