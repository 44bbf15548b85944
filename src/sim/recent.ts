import type { Kind, Kinds, Spec } from "../core/kinds.js";
import type { BackendChoice } from "../wasm/backend.js";
import { fromSpec } from "./from-spec.js";
import { parseJson } from "./json.js";

const KEPT = 8;
let recent: { text: string; backend?: BackendChoice; codec: Kinds[Kind] }[] = [];

/** The codec of a spec's text. A thread keeps its latest few, so that it does not build one for each call. */
export function recentCodec(text: string, backend?: BackendChoice): Kinds[Kind] {
  const known = recent.find((entry) => entry.text === text && entry.backend === backend);
  const entry = known ?? { text, backend, codec: fromSpec(parseJson(text) as Spec, { backend }) };
  recent = [entry, ...recent.filter((other) => other !== entry)].slice(0, KEPT);
  return entry.codec;
}
