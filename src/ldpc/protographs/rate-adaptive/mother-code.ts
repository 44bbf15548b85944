// The mother code H = [H1 | H2] of a MacKay-Neal family (Zahr, Matuz and Liva, eq. 1). Every constant here decides
// which code a seed gives, so none may change.
import * as v from "valibot";
import { ShapecodeError } from "../../../core/errors.js";
import { makeSpec } from "../../../core/kinds.js";
import { RecentTables } from "../../../core/lazy.js";
import { integer, parseOptions, seed } from "../../../core/options.js";
import { Random } from "../../../core/random.js";
import { type BackendOption, backendOption } from "../../../wasm/backend.js";
import { type CodeStructure, createCode, type LdpcCode } from "../../codes/code.js";
import { graphOf, rowOf, type TannerGraph } from "../../codes/graph.js";
import { informationOf, systematicStructure } from "../../codes/systematic.js";
import { type BaseMatrix, frozenBase, requireLiftable } from "../base.js";
import { searchLifting } from "../shifts.js";
import { entriesToCut, MAX_CUTS } from "./cuts.js";
import { familyOption, MAX_BITS, puncturedColumns } from "./family.js";

export interface MacKayNealCodeOptions extends BackendOption {
  /** [B1 | B2] with B2 square, such as one of `macKayNealBases`. */
  base: BaseMatrix;
  /** Copies of the protograph. A multiple of 4 gives the lowest error floors. */
  lifting: number;
  /** Chooses the circulants. Default: 0. */
  seed?: number;
}

/** Its words are the k punctured bits, followed by the bits that are sent. */
export interface MacKayNealCode extends LdpcCode {
  readonly base: BaseMatrix;
  /** Lifted row or column x has the type floor(x / lifting). */
  readonly lifting: number;
}

export const macKayNealCodeOptions = v.strictObject({
  base: familyOption(),
  lifting: integer(2),
  seed: v.optional(seed(), 0),
  backend: backendOption,
});

const LEAST_FIRST_STAGE = 4;
/** What each stage aims for. */
const [FIRST_GIRTH, GIRTH] = [6, 10];
const MAX_DRAWS = 200;

/** The size of the circulants of the last stage: all of `lifting`, unless it has a factor for a first stage. */
export function circulantSize(base: BaseMatrix, lifting: number): number {
  for (let first = Math.max(LEAST_FIRST_STAGE, ...base.flat()); 2 * first <= lifting; first++) {
    if (lifting % first === 0) return lifting / first;
  }
  return lifting;
}

function denseRows(graph: TannerGraph): number[][] {
  return Array.from({ length: graph.rows }, (_, row) => {
    const entries = new Array<number>(graph.n).fill(0);
    for (const column of rowOf(graph, row)) entries[column] = 1;
    return entries;
  });
}

/** Circulants commute, which leaves light words whatever their size. Those of two stages do not. */
function drawGraph(base: BaseMatrix, lifting: number, random: Random): TannerGraph {
  const size = circulantSize(base, lifting);
  const middle = size === lifting ? base : denseRows(searchLifting(base, lifting / size, random, FIRST_GIRTH).graph);
  return searchLifting(middle, size, random, GIRTH).graph;
}

/** `graph` without the first edge of each of those types. */
function withCuts(graph: TannerGraph, lifting: number, cuts: readonly [number, number][]): TannerGraph {
  if (cuts.length === 0) return graph;
  const checks = Array.from({ length: graph.rows }, (_, row) => Array.from(rowOf(graph, row)));
  for (const [row, type] of cuts) {
    const check = checks[row * lifting];
    const edge = check.findIndex((column) => Math.floor(column / lifting) === type);
    check.splice(edge, 1);
  }
  return graphOf(graph.n, checks);
}

/** H2 is invertible if, as a parity-check matrix of its own, it leaves no room for information. */
function hasInvertibleEnd(graph: TannerGraph): boolean {
  const h = graph.n - graph.rows;
  const checks = Array.from({ length: graph.rows }, (_, row) =>
    rowOf(graph, row)
      .filter((column) => column >= h)
      .map((column) => column - h),
  );
  return informationOf(graphOf(graph.rows, checks)).length === 0;
}

function drawStructure(owner: string, base: BaseMatrix, lifting: number, seed: number): CodeStructure {
  const refusal = (problem: string): ShapecodeError =>
    new ShapecodeError("OUT_OF_RANGE", `${owner}: the last ${base.length} columns of base ${problem}`);
  const cuts = entriesToCut(base);
  if (!cuts) throw refusal(`are singular in every lifting, even without ${MAX_CUTS} of its edges`);
  const random = new Random(seed);
  for (let draw = 0; draw < MAX_DRAWS; draw++) {
    const graph = withCuts(drawGraph(base, lifting, random), lifting, cuts);
    if (hasInvertibleEnd(graph)) return systematicStructure(graph);
  }
  throw refusal(`were singular in ${MAX_DRAWS} liftings by ${lifting}; try another lifting`);
}

/** Links that differ only in their rate share one matrix and one encoder. An entry is as large as its `edges`. */
const recent = /* @__PURE__ */ new RecentTables<{ structure: CodeStructure; edges: Int32Array }>(2 ** 23);

/** `macKayNealCode` for options that have been parsed. */
export function motherCode(owner: string, options: v.InferOutput<typeof macKayNealCodeOptions>): MacKayNealCode {
  const { base, lifting, seed, backend } = options;
  const most = Math.floor(MAX_BITS / Math.max(base.length, puncturedColumns(base)));
  if (lifting > most) {
    throw new ShapecodeError("TOO_LARGE", `${owner}: lifting can be at most ${most} for this base, got ${lifting}`);
  }
  requireLiftable(owner, base, lifting);
  const spec = makeSpec("macKayNealCode", { base, lifting, seed });
  const { structure } = recent.get(JSON.stringify(spec), () => {
    const structure = drawStructure(owner, base, lifting, seed);
    return { structure, edges: structure.graph.columns };
  });
  return createCode(spec, structure, backend, { base: frozenBase(base), lifting });
}

/**
 * The code inside `macKayNealLink`: a lifting of `base`, drawn until H2 is invertible. Where no lifting can have that,
 * as with a column (0, 0, 2), the ring of edges at fault is cut open like an accumulator's.
 * @throws ShapecodeError if no invertible H2 is found.
 * @example macKayNealCode({ base: macKayNealBases["1/2"], lifting: 300, seed: 1 }); // n = 1800, k = 600
 */
export function macKayNealCode(options: MacKayNealCodeOptions): MacKayNealCode {
  return motherCode("macKayNealCode", parseOptions("macKayNealCode", macKayNealCodeOptions, options));
}
