// Any code as a lifted protograph, for decoders and links that treat the types of its rows and columns apart.
import { type LdpcCode, structureOf } from "../codes/code.js";
import type { Chain } from "./closing.js";
import type { CoupledCode } from "./coupled.js";

export interface Shape {
  /** Row or column x has the type floor(x / lifting). In a matrix with no structure, each is a type of its own. */
  readonly lifting: number;
  /** Only for a coupled code. */
  readonly chain?: Omit<Chain, "graph">;
}

export function shapeOf(code: LdpcCode & Partial<CoupledCode>): Shape {
  const { lifting = structureOf(code).graph.lifting, components } = code;
  if (!components) return { lifting };
  const [positionRows, positionColumns] = [components[0].length * lifting, components[0][0].length * lifting];
  return { lifting, chain: { positionRows, positionColumns, memory: components.length - 1 } };
}
