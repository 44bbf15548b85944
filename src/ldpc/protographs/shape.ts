// Any code as a lifted protograph, for decoders and links that treat the types of its rows and columns apart.
import type { Spec } from "../../core/kinds.js";
import { type LdpcCode, structureOf } from "../codes/code.js";
import type { Chain } from "./closing.js";
import type { CoupledCodeOptions } from "./coupled.js";

export interface Shape {
  /** Row or column x has the type floor(x / lifting). In a matrix with no structure, each is a type of its own. */
  readonly lifting: number;
  /** Only for a coupled code. */
  readonly chain?: Omit<Chain, "graph">;
}

/** A punctured or shortened code has the matrix of the code in its spec. */
function motherOf(spec: Spec): Spec {
  return spec.code ? motherOf(spec.code as Spec) : spec;
}

export function shapeOf(code: LdpcCode): Shape {
  const { graph } = structureOf(code);
  const mother = motherOf(code.spec);
  if (mother.type === "liftProtograph") return { lifting: mother.lifting as number };
  if (mother.type !== "coupledCode") return { lifting: graph.lifting };
  const { lifting, positions, components, variableDegree } = mother as Spec & CoupledCodeOptions;
  const memory = (components?.length ?? Number(variableDegree)) - 1;
  return {
    lifting,
    chain: { memory, positionRows: graph.rows / (positions + memory), positionColumns: graph.n / positions },
  };
}
