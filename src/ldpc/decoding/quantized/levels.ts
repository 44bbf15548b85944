import { type LdpcCode, columnsOf, structureOf } from "../../codes/code.js";
import { shapeOf } from "../../protographs/shape.js";

const NOT_SENT = -1;

/**
 * The `levels` of density evolution: one for each type of column. Types that hold bits of several levels take turns
 * at them, so that each level still has its share of the code.
 * @param levelAt - The level of the label that a place of the word is sent on.
 */
export function levelsOfTypes(code: LdpcCode, labelBits: number, levelAt: (place: number) => number): number[] {
  const columns = columnsOf(structureOf(code));
  const { lifting } = shapeOf(code);
  // A shortened bit is certain, and the sign is the level that comes nearest to that.
  const levels = columns.llrsOf(1, new Float32Array(code.n)).map((llr) => (llr > 0 ? 0 : NOT_SENT));
  columns.sent.forEach((column, place) => (levels[column] = levelAt(place)));
  const owed = new Int32Array(labelBits + 1);
  return Array.from({ length: levels.length / lifting }, (_, type) => {
    const present = levels.subarray(type * lifting, (type + 1) * lifting);
    for (const level of present) owed[level + 1]++;
    const level = present.reduce((best, other) => (owed[other + 1] > owed[best + 1] ? other : best));
    owed[level + 1] -= lifting;
    return level;
  });
}
