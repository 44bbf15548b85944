// Every codec that a spec can name. A spec's `type` is the name of its factory, and its other fields are the options.
import type { Entry } from "./entry.js";
import { fecEntries } from "./fec.js";
import { ldpcEntries } from "./ldpc.js";
import { linkEntries } from "./link.js";
import { shapingEntries } from "./shaping.js";
import { syncEntries } from "./sync.js";
import { permutationEntries } from "./permutation.js";
import { latticeEntries } from "./lattice.js";
import { quantizeEntries } from "./quantize.js";

export const registry: ReadonlyMap<string, Entry> = new Map(
  Object.entries({
    ...shapingEntries,
    ...ldpcEntries,
    ...syncEntries,
    ...permutationEntries,
    ...latticeEntries,
    ...quantizeEntries,
    ...fecEntries,
    ...linkEntries,
  }),
);
