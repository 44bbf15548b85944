// From the options of a code to its levels, with the checks that no schema can make.
import { sum } from "../../../core/arrays.js";
import { type ErrorCode, ShapecodeError } from "../../../core/errors.js";
import { lazy } from "../../../core/lazy.js";
import type { Backend } from "../../../wasm/backend.js";
import { type BalancedCodeOptions, balancedComponent } from "../components/balanced.js";
import type { Component } from "../components/component.js";
import { listedComponent } from "../components/listed.js";
import { leastDistance, requireSearchable } from "../distance.js";
import { type Level, listedLevel, plainLevel } from "./level.js";
import { parityLevel } from "./parity.js";

export const OWNER = "multilevelPermutationCode";
export const selectorNames = ["repetition", "parity", "free"] as const;

export type SelectorName = (typeof selectorNames)[number];

/** The most bits in the words of a listed component, or in the planes of a listed selector. */
const MAX_LISTED_BITS = 2 ** 23;

function refusal(code: ErrorCode, problem: string): ShapecodeError {
  return new ShapecodeError(code, `${OWNER}: ${problem}`);
}

/** @param bits - What one word of the list expands to. */
function requireList(name: string, words: number[][], length: number, bits: number): void {
  if (words.length * bits > MAX_LISTED_BITS) {
    throw refusal("TOO_LARGE", `${name} may list ${MAX_LISTED_BITS / bits} words, got ${words.length}`);
  }
  requireSearchable(`${OWNER}: ${name}`, words.length, length);
  const seen = new Set<string>();
  words.forEach((word, i) => {
    if (word.length !== length)
      throw refusal("MISMATCH", `${name}[${i}] must have length ${length}, got ${word.length}`);
    if (seen.add(word.join()).size === i) throw refusal("OUT_OF_RANGE", `${name}[${i}] repeats an earlier word`);
  });
}

/** Level i of m has length 2^(m - i). */
export function buildComponents(given: (BalancedCodeOptions | number[][])[], backend: Backend): Component[] {
  return given.map((component, level) => {
    const [name, n] = [`components[${level}]`, 1 << (given.length - level)];
    const length = Array.isArray(component) ? component[0].length : component.n;
    if (length !== n) {
      const rule = "the lengths are powers of 2 that halve down to 2";
      throw refusal("MISMATCH", `${name} of ${given.length} must have length ${n}, got ${length}; ${rule}`);
    }
    if (!Array.isArray(component)) return balancedComponent(`${OWNER}: ${name}`, component, backend);
    requireList(name, component, n, n);
    component.forEach((word, i) => {
      if (sum(word) === n / 2) return;
      throw refusal("OUT_OF_RANGE", `${name}[${i}] must be balanced, with ${n / 2} ones, got ${sum(word)}`);
    });
    return listedComponent(
      Uint8Array.from(component.flat()),
      n,
      lazy(() => leastDistance(component, 2)),
      backend,
    );
  });
}

export function buildLevel(
  component: Component,
  level: number,
  selector: SelectorName | number[][],
  backend: Backend,
): Level {
  const groups = 1 << level;
  if (selector === "repetition") return plainLevel(component, 1, groups);
  if (selector === "free") return plainLevel(component, groups, 1);
  if (selector === "parity") {
    // A lone group is its own check.
    return groups === 1 ? listedLevel(component, [[0]], () => 2, backend) : parityLevel(component, groups, backend);
  }
  const name = `selectors[${level}]`;
  requireList(name, selector, groups, groups * component.n);
  const stray = selector.flat().find((rank) => rank >= component.size);
  if (stray !== undefined)
    throw refusal("OUT_OF_RANGE", `${name} must hold ranks below ${component.size}, got ${stray}`);
  return listedLevel(
    component,
    selector,
    lazy(() => leastDistance(selector, 1)),
    backend,
  );
}
