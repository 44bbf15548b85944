import { stringify } from "csv-stringify/sync";
import type { Curve } from "../../sim/results/curve.js";

/** A spreadsheet would run text that begins so as a formula. */
const asText = (text: string): string => text.replace(/^(?=[=+\-@\t\r])/, "'");

/** One row for each point. */
export function toCsv(curves: readonly Curve[]): string {
  const rows = curves.flatMap(({ link, channel, points }) =>
    points.map(({ frameErrorInterval, bitErrorInterval, ...point }) => ({
      link,
      channel,
      ...point,
      frameErrorLow: frameErrorInterval[0],
      frameErrorHigh: frameErrorInterval[1],
      bitErrorLow: bitErrorInterval[0],
      bitErrorHigh: bitErrorInterval[1],
    })),
  );
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))].filter((name) => name !== "value");
  return stringify(rows, { header: true, columns, cast: { string: asText } });
}
