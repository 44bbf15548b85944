// Linear-time encoding of the quasi-cyclic codes of Wi-Fi, WiMAX and 5G. Their message comes first, and their first
// layers, the core, sum to a single rotation of the first parity block. After that, each layer gives one more block.
import { indices } from "../../core/arrays.js";
import { lazy } from "../../core/lazy.js";
import type { CodeStructure } from "./code.js";
import { type Circulant, liftedGraph } from "./graph.js";
import { xorProgram, type XorStep } from "./xor-program.js";

export interface StaircaseMatrix {
  readonly layers: readonly (readonly Circulant[])[];
  readonly lifting: number;
  readonly messageColumns: number;
  readonly coreLayers: number;
}

function staircaseSteps({ layers, lifting, messageColumns, coreLayers }: StaircaseMatrix): XorStep[] {
  /** The step that makes `unknown` plus `terms` zero. */
  const solve = (unknown: Circulant, terms: readonly Circulant[]): XorStep => ({
    target: unknown.column,
    terms: terms.map(({ column, shift }) => ({ column, shift: (shift - unknown.shift + lifting) % lifting })),
  });
  const isMessage = ({ column }: Circulant): boolean => column < messageColumns;

  // The message's share of each core layer is needed twice, so it gets a temporary register.
  const core = layers.slice(0, coreLayers);
  const shares = core.map((_, i) => ({ column: messageColumns + layers.length + i, shift: 0 }));
  const steps = core.map((layer, i) => solve(shares[i], layer.filter(isMessage)));

  const first = core.flat().filter(({ column }) => column === messageColumns);
  const [uncancelled] = first.filter(({ shift }) => first.filter((other) => other.shift === shift).length % 2 === 1);
  steps.push(solve(uncancelled, shares));

  const known = new Set([messageColumns]);
  layers.forEach((layer, i) => {
    const unknown = layer.find((block) => !isMessage(block) && !known.has(block.column));
    if (!unknown) return;
    const terms = i < coreLayers ? [shares[i], ...layer.filter((block) => !isMessage(block))] : layer;
    steps.push(
      solve(
        unknown,
        terms.filter((block) => block !== unknown),
      ),
    );
    known.add(unknown.column);
  });
  return steps;
}

export function staircaseStructure(matrix: StaircaseMatrix): CodeStructure {
  const { layers, lifting, messageColumns } = matrix;
  const n = (messageColumns + layers.length) * lifting;
  return {
    graph: liftedGraph(n, layers, lifting),
    information: indices(messageColumns * lifting),
    program: lazy(() => xorProgram(n, lifting, indices(messageColumns), staircaseSteps(matrix))),
  };
}
