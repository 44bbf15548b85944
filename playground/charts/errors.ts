import uPlot from "uplot";
import { decibels } from "../format.js";
import type { CurvePoint } from "../worker/curve.js";
import type { Profile } from "../worker/inspect.js";
import { axis, chart, colour, FONT, overlay } from "./chart.js";
import type { Tally } from "./tally.js";

export interface Errors {
  links: Profile[];
  curves: CurvePoint[][];
  tally?: Tally;
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot has this enum only as a type.
const LOGARITHMIC: uPlot.Scale.Distr = 3;
const DECADES = ["1", "10⁻¹", "10⁻²", "10⁻³", "10⁻⁴", "10⁻⁵"];
const [LOWEST, HIGHEST] = [1e-5, 1.6];

function rangeOf({ links, curves, tally }: Errors): [number, number] {
  const values = [
    ...links.flatMap(({ capacityLimitDb, waterfallDb }) => [capacityLimitDb - 0.5, waterfallDb + 1]),
    ...curves.flat().map(({ value }) => value),
    ...(tally ? [tally.snrDb] : []),
  ];
  return values.length > 0 ? [Math.min(...values) - 0.2, Math.max(...values) + 0.2] : [0, 1];
}

/** A point with no errors has no place on a logarithmic axis. */
function tableOf(points: CurvePoint[] = []): uPlot.AlignedData {
  const seen = points.filter(({ frameErrors }) => frameErrors > 0);
  return [seen.map(({ value }) => value), seen.map(({ frameErrorRate }) => frameErrorRate)];
}

/** Frame error rates over the SNR, with the SNRs that capacity rules out and the one that the slider is at. */
export function errorChart(box: HTMLElement): (errors: Errors) => void {
  let errors: Errors = { links: [], curves: [] };

  const capacity = overlay((context, x, y) => {
    const limit = errors.links.at(0)?.capacityLimitDb;
    if (limit === undefined) return;
    context.fillStyle = colour("shade")();
    context.fillRect(0, 0, x(limit), y(LOWEST));
    context.fillStyle = colour("muted")();
    context.fillRect(x(limit) - 1, 0, 1.5, y(LOWEST));
    Object.assign(context, { font: `12px ${FONT}`, textAlign: "left", textBaseline: "bottom" });
    context.translate(x(limit) - 4, y(LOWEST) - 8);
    context.rotate(-Math.PI / 2);
    context.fillText(`Capacity, ${decibels(limit)}`, 0, 0);
  });

  const slider = overlay((context, x, y) => {
    if (!errors.tally) return;
    const { snrDb, frames, frameErrors } = errors.tally;
    context.fillStyle = context.strokeStyle = colour("text")();
    for (let top = 0; top < y(LOWEST); top += 8) context.fillRect(x(snrDb) - 0.5, top, 1, 4);
    if (frameErrors === 0) return;
    context.lineWidth = 2;
    context.beginPath();
    context.arc(x(snrDb), y(frameErrors / frames), 5, 0, 2 * Math.PI);
    context.stroke();
  });

  const line = (name: string): uPlot.Series => ({
    stroke: colour(name),
    width: 2,
    spanGaps: true,
    points: { show: true, size: 7, width: 1.5, fill: colour(name === "chosen" ? name : "card") },
  });
  const draw = chart(box, {
    padding: [8, 8, 0, 0],
    scales: {
      x: { time: false, range: () => rangeOf(errors) },
      y: { distr: LOGARITHMIC, range: () => [LOWEST, HIGHEST] },
    },
    axes: [
      axis({ label: "SNR in dB" }),
      axis({ size: 42, splits: DECADES.map((_, i) => 10 ** -i), filter: (_, splits) => splits, values: DECADES }),
    ],
    series: [{}, line("chosen"), line("reference")],
    hooks: { drawAxes: [capacity], draw: [slider] },
  });
  return (next) => {
    errors = next;
    draw(() => uPlot.join([[rangeOf(errors)], tableOf(errors.curves.at(0)), tableOf(errors.curves.at(1))]));
  };
}
