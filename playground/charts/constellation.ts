import { axis, chart, colour, overlay } from "./chart.js";
import type { Tally } from "./tally.js";

/** With more levels than this, the marks of what was sent would hide what was received. */
const MAX_MARKED_LEVELS = 64;

/** Received samples in pairs, as the two parts of a QAM symbol, under the points that can be sent. */
export function constellation(box: HTMLElement): (tally: Tally | undefined) => void {
  let tally: Tally | undefined;
  const range = (): [number, number] => tally?.range ?? [-1, 1];

  const points = overlay((context, x, y) => {
    if (!tally) return;
    const { recent } = tally;
    context.fillStyle = colour("chosen")();
    context.globalAlpha = 0.3;
    for (let i = 0; i < recent.length; i += 2) context.fillRect(x(recent[i]) - 0.7, y(recent[i + 1]) - 0.7, 1.4, 1.4);

    const levels = tally.levels.size > MAX_MARKED_LEVELS ? [] : [...tally.levels.keys()];
    const size = Math.min(3, 32 / levels.length);
    context.fillStyle = colour("text")();
    context.globalAlpha = 0.85;
    for (const re of levels) for (const im of levels) context.fillRect(x(re) - size / 2, y(im) - size / 2, size, size);
  });

  const incrs = Array.from({ length: 40 }, (_, i) => 2 ** (i - 4));
  const draw = chart(box, {
    padding: [8, 8, 0, 0],
    scales: { x: { time: false, range }, y: { range } },
    axes: [axis({ space: 32, incrs }), axis({ space: 32, incrs, size: 36 })],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [points] },
  });
  return (next) => {
    tally = next;
    draw(() => [range(), range()]);
  };
}
