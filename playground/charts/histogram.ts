import type uPlot from "uplot";
import { axis, chart, colour, overlay } from "./chart.js";
import type { Tally } from "./tally.js";

/** The density of the received samples, times the distance between levels, so that it shares the axis of the bars. */
function densityOf(tally: Tally): uPlot.AlignedData {
  const { bins, range, samples } = tally;
  const levels = tally.shares().map(([level]) => level);
  const distance = (levels[levels.length - 1] - levels[0]) / (levels.length - 1) || 1;
  const width = (range[1] - range[0]) / bins.length;
  return [
    bins.map((_, i) => range[0] + (i + 0.5) * width),
    bins.map((times) => (times * distance) / (samples * width)),
  ];
}

/** The share of each level that was sent, against equal shares, over the density of what was received. */
export function histogram(box: HTMLElement): (tally: Tally | undefined) => void {
  let tally: Tally | undefined;

  const bars = overlay((context, x, y) => {
    if (!tally) return;
    const shares = tally.shares();
    const [left, right] = [x(shares[0][0]), x(shares[shares.length - 1][0])];
    const width = Math.max(1, Math.min(18, (0.5 * (right - left)) / shares.length));
    context.fillStyle = colour("chosen")();
    for (const [level, share] of shares) context.fillRect(x(level) - width / 2, y(share), width, y(0) - y(share));
    context.fillStyle = colour("reference")();
    context.fillRect(left - width, y(1 / shares.length) - 1, right - left + 2 * width, 2);
  });

  /** Room for the bars, and for the density unless it is far above them. */
  function top(density: number): number {
    const share = (tally?.shares() ?? []).reduce((most, [, each]) => Math.max(most, each), 0) || 1;
    return Math.ceil(20 * 1.05 * Math.max(share, Math.min(density, 2 * share))) / 20;
  }

  const draw = chart(box, {
    padding: [8, 8, 0, 0],
    scales: { x: { time: false, range: () => tally?.range ?? [-1, 1] }, y: { range: (_, __, most) => [0, top(most)] } },
    axes: [axis({ space: 36, grid: { show: false } }), axis({ size: 42, space: 40 })],
    series: [{}, { stroke: colour("muted"), fill: colour("shade"), width: 1, points: { show: false } }],
    hooks: { draw: [bars] },
  });
  return (next) => {
    tally = next;
    draw(() => (tally ? densityOf(tally) : [[0], [0]]));
  };
}
