// The construction on words that the caller names.
import { asBits, concatenate, isList } from "../../core/arrays.js";
import { describe, ShapecodeError } from "../../core/errors.js";
import type { Backend } from "../../wasm/backend.js";
import { type Component, rankIn } from "./components/component.js";
import { bitReversal, combinePlanes, type Planes } from "./planes.js";

function wordOf(name: string, given: unknown, component: Component): Uint8Array {
  const word = asBits(name, given);
  if (word.length !== component.n) {
    throw new ShapecodeError("BAD_LENGTH", `${name} must have ${component.n} bits, got ${word.length}`);
  }
  if (rankIn(component, word) === undefined) {
    throw new ShapecodeError("INVALID_INPUT", `${name} is not one of the balanced words of its level's component`);
  }
  return word;
}

function planeOf(given: unknown, level: number, component: Component): Planes {
  const [name, groups] = [`levels[${level}]`, 1 << level];
  if (!isList(given) || !isList(given[0])) return { bits: wordOf(name, given, component), span: component.n };
  if (given.length !== groups) {
    throw new ShapecodeError("BAD_LENGTH", `${name} must be one word or ${groups}, one a group, got ${given.length}`);
  }
  const words = Array.from(bitReversal(groups), (group) => wordOf(`${name}[${group}]`, given[group], component));
  return { bits: concatenate(Uint8Array, words), span: groups * component.n };
}

export function combineWords(levels: unknown, components: readonly Component[], backend: Backend): Uint16Array {
  if (!Array.isArray(levels) || levels.length !== components.length) {
    const need = `an array of ${components.length} items, one a level`;
    throw new ShapecodeError("INVALID_INPUT", `levels must be ${need}, got ${describe(levels)}`);
  }
  const planes = components.map((component, level) => planeOf(levels[level], level, component));
  return combinePlanes(new Uint16Array(components[0].n), planes, backend);
}
