// The labels of a coupled code (Steiner et al., eq. 46 to 50). A label takes the same copy of several types of column
// from one position, so that each type rides on one level, as density evolution assumes.
import { indices } from "../core/arrays.js";
import { type LdpcCode, structureOf } from "../ldpc/codes/code.js";
import { shapeOf } from "../ldpc/protographs/shape.js";
import type { LabelLayout } from "../modem/labels.js";

/** The type of column, within a position that has `labels` types of label, at one level of one of those. */
type Mapping = (label: number, level: number, labels: number) => number;

function layoutBy(code: LdpcCode, labelBits: number, typeAt: Mapping): LabelLayout | undefined {
  const { lifting, chain } = shapeOf(code);
  if (!chain || structureOf(code).matching || chain.positionColumns % (lifting * labelBits) !== 0) return undefined;
  const labels = chain.positionColumns / lifting / labelBits;
  const positions = indices(code.n).map((at) => {
    const inPosition = at % chain.positionColumns;
    const sample = Math.floor(inPosition / labelBits);
    const type = typeAt(Math.floor(sample / lifting), at % labelBits, labels);
    return at - inPosition + type * lifting + (sample % lifting);
  });
  return { labelBits, positions };
}

/** The types take the levels in turn. Undefined unless `code` is a whole chain, with whole labels in a position. */
export function coupledUniformLabels(code: LdpcCode, labelBits: number): LabelLayout | undefined {
  return layoutBy(code, labelBits, (label, level) => label * labelBits + level);
}

/** The same, but that the last types of a position, which hold its parity, are the signs. */
export function coupledPasLabels(code: LdpcCode, labelBits: number): LabelLayout | undefined {
  const grayBits = labelBits - 1;
  return layoutBy(code, labelBits, (label, level, labels) =>
    level === 0 ? labels * grayBits + label : label * grayBits + level - 1,
  );
}
