// AFF3CT's .qc: "blockColumns blockRows lifting", a line of shifts for each block row with -1 for a zero block, and
// perhaps a line of one flag for each block column, which is 0 if the column is punctured.
import { indices } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { type Circulant, liftedGraph, rowOf, type TannerGraph, withLifting } from "../codes/graph.js";
import { peel } from "../codes/peeling.js";
import { likelyParityOf } from "../codes/systematic.js";
import { faultAt, type Line, type LineReader, type Matrix, requireSize } from "./lines.js";

// A few bytes can describe a huge matrix, so the limits are lower than those of an alist.
const MAX_SIZE = 2 ** 18;
const MAX_ONES = 2 ** 20;
/** Of columns times the square of the checks that resist substitution: a few seconds of elimination. */
const MAX_ELIMINATION = 2 ** 39;

const MAX_BLOCKS = 2 ** 24;
/** A lifting of 1 spells out every zero, which suits only a toy. */
const MAX_SINGLE_BITS = 2 ** 12;

function requireRow({ number, values }: Line, name: string, length: number, least: number, most: number): void {
  if (values.length !== length) {
    throw faultAt(number, `expected ${length} ${name}s, one for each block column, got ${values.length}`);
  }
  const at = values.findIndex((value) => value < least || value > most);
  if (at >= 0) throw faultAt(number, `${name} ${at + 1} must be from ${least} to ${most}, got ${values[at]}`);
}

/** Finding k takes a dense elimination over the checks that substitution in the last columns leaves. */
function requireQuickRank(header: Line, graph: TannerGraph): void {
  const dense = peel(graph, likelyParityOf(graph)).leftOver.length;
  const most = Math.floor(Math.sqrt(MAX_ELIMINATION / graph.n));
  requireSize(header, "the number of checks that resist substitution", dense, 0, most);
}

export function readQc(header: Line, reader: LineReader): Matrix {
  const [width, height, lifting] = header.values;
  requireSize(header, "the number of block columns", width, 1, MAX_SIZE);
  requireSize(header, "the number of block rows", height, 0, MAX_SIZE);
  requireSize(header, "the lifting", lifting, 1, Math.floor(MAX_SIZE / Math.max(width, height)));

  const layers: Circulant[][] = [];
  for (let ones = 0; layers.length < height;) {
    const line = reader.need(`block row ${layers.length + 1} of ${height}`);
    requireRow(line, "shift", width, -1, lifting - 1);
    const layer = line.values.map((shift, column) => ({ column, shift })).filter(({ shift }) => shift >= 0);
    requireSize(line, "the number of ones", (ones += layer.length * lifting), 0, MAX_ONES);
    layers.push(layer);
  }
  const flags = reader.next();
  if (flags) requireRow(flags, "puncturing flag", width, 0, 1);
  const extra = reader.next();
  if (extra) throw faultAt(extra.number, `there are more numbers after ${height} block rows and the puncturing flags`);

  const graph = liftedGraph(width * lifting, layers, lifting);
  requireQuickRank(header, graph);
  return {
    n: graph.n,
    checks: Array.from({ length: graph.rows }, (_, row) => rowOf(graph, row)),
    punctured: [...indices(graph.n).filter((column) => flags?.values[Math.floor(column / lifting)] === 0)],
  };
}

/** The layers of `graph` as blocks of the size `lifting`, if it is made of such. */
function layersOf(graph: TannerGraph, lifting: number): Circulant[][] | undefined {
  const layers = Array.from({ length: graph.rows / lifting }, (_, i) =>
    Array.from(rowOf(graph, i * lifting), (one) => ({ column: Math.floor(one / lifting), shift: one % lifting })),
  );
  const { columns } = liftedGraph(graph.n, layers, lifting);
  return columns.every((column, edge) => column === graph.columns[edge]) ? layers : undefined;
}

export function writeQc(given: TannerGraph, sent: Int32Array): string[] {
  const graph = given.lifting > 1 ? given : withLifting(given);
  const isSent = new Uint8Array(graph.n);
  for (const column of sent) isSent[column] = 1;

  // Puncturing may cut through the largest blocks and yet fit smaller ones.
  for (let lifting = graph.lifting; lifting > 0; lifting--) {
    if (graph.lifting % lifting !== 0) continue;
    const [width, height] = [graph.n / lifting, graph.rows / lifting];
    if (width * height > (lifting === 1 ? MAX_SINGLE_BITS : MAX_BLOCKS)) break;
    const hasWholeBlocks = isSent.every((flag, column) => flag === isSent[column - (column % lifting)]);
    const layers = hasWholeBlocks && layersOf(graph, lifting);
    if (!layers) continue;
    const rows = layers.map((layer) => {
      const shifts = new Int32Array(width).fill(-1);
      for (const { column, shift } of layer) shifts[column] = shift;
      return shifts.join(" ");
    });
    const flags = isSent.filter((_, column) => column % lifting === 0);
    return [`${width} ${height} ${lifting}`, "", ...rows, ...(flags.includes(0) ? ["", flags.join(" ")] : [])];
  }
  const need = `at most ${MAX_BLOCKS} square blocks, each zero or one rotated identity`;
  const advice = sent.length < graph.n ? ", and punctured in whole blocks; save its spec" : '; use "alist"';
  throw new ShapecodeError("MISMATCH", `formatCode: "qc" needs a matrix made of ${need}${advice}`);
}
