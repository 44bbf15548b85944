export type { Kind, Kinds, Spec } from "../core/kinds.js";
export { fromSpec, type FromSpecOptions } from "./from-spec.js";
export { type Preset, type PresetName, presets } from "./presets.js";
