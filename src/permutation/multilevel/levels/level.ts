// A level: a component, and a selector code that gives each group one of its words (Wadayama and Vinck, Sec. 2.2).
import { blocksOf } from "../../../core/arrays.js";
import type { Backend } from "../../../wasm/backend.js";
import type { Component } from "../components/component.js";
import { listedComponent } from "../components/listed.js";
import { type Place, type Ranks, ranksOf } from "../digits.js";
import { bitReversal } from "../planes.js";

/** Its planes are numbered by `digits` digits of one radix: ranks of words, in the order of the groups in a plane. */
export interface Level extends Place {
  /** The bits of a plane before it repeats. */
  readonly span: number;
  /** The selector's distance times the component's. */
  readonly distance: () => number;
  readonly planes: (digits: Ranks) => Uint8Array;
  /** For each `span` costs, the digits of a cheapest plane. */
  readonly cheapest: (costs: Float32Array) => Ranks;
}

/** Chooses `digits` words freely, and writes them `copies` times over. */
export function plainLevel(component: Component, digits: number, copies: number): Level {
  const { n, size, words, cheapest } = component;
  const distance = (): number => copies * component.distance();
  return { radix: size, digits, span: digits * n, distance, planes: words, cheapest };
}

/** The planes of a listed selector are a listed component of their own. */
export function listedLevel(
  component: Component,
  selector: number[][],
  distance: () => number,
  backend: Backend,
): Level {
  const groups = Array.from(bitReversal(selector[0].length));
  const n = groups.length * component.n;
  const planes = new Uint8Array(selector.length * n);
  const used = [...new Set(selector.flat())];
  const words = component.words(ranksOf(component.size, used));
  const wordOf = new Map(used.map((rank, i) => [rank, blocksOf(words, component.n, i)]));
  selector.forEach((ranks, i) => {
    groups.forEach((group, slot) => {
      planes.set(wordOf.get(ranks[group]) as Uint8Array, i * n + slot * component.n);
    });
  });
  return plainLevel(
    listedComponent(planes, n, () => distance() * component.distance(), backend),
    1,
    1,
  );
}
