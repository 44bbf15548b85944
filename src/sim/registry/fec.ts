import { polarCode, polarCodeOptions } from "../../fec/polar/code.js";
import { entry } from "./entry.js";

export const fecEntries = {
  polarCode: entry("code", polarCode, polarCodeOptions),
};
