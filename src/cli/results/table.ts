// Results for people. Lines that are not data begin with #, so the table also reads into gnuplot or awk.
import { type Curve, isInDecibels, type Point, titleOf } from "../../sim/results/curve.js";
import type { Interval } from "../../sim/results/intervals.js";
import { oneLine } from "../failure.js";

type Column = [title: string, width: number, cell: (point: Point) => string];

const range = ([low, high]: Interval): string => `${low.toExponential(1)}..${high.toExponential(1)}`;

const countColumns: Column[] = [
  ["frames", 9, (point) => String(point.frames)],
  ["wrong", 6, (point) => String(point.frameErrors)],
  ["bit errors", 11, (point) => String(point.bitErrors)],
  ["FER", 8, (point) => point.frameErrorRate.toExponential(2)],
  ["BER", 8, (point) => point.bitErrorRate.toExponential(2)],
  ["iter.", 5, (point) => point.meanIterations.toFixed(1)],
  ["Mbit/s", 6, (point) => (point.bitsPerSecond / 1e6).toFixed(1)],
  ["FER at 95%", 15, (point) => range(point.frameErrorInterval)],
  ["BER at 95%", 15, (point) => range(point.bitErrorInterval)],
  ["undet.", 6, (point) => String(point.undetectedErrors)],
  ["stopped by", 11, (point) => point.stoppedBy],
];

export function valueText(parameter: string, value: number): string {
  return isInDecibels(parameter) ? value.toFixed(2) : String(Number(value.toPrecision(5)));
}

function columnsOf({ parameter }: Curve): Column[] {
  const names = ["snrDb", "ebN0Db"].includes(parameter) ? ["snrDb", "ebN0Db"] : [parameter];
  const axes = names.map((name): Column => {
    const title = titleOf(name);
    return [
      title,
      Math.max(isInDecibels(name) ? 8 : 11, title.length + 1),
      (point) => valueText(name, Number(Reflect.get(point, name))),
    ];
  });
  return [...axes, ...countColumns];
}

export function headLines(curve: Curve): string[] {
  const { link, n, k, channel, settings } = curve;
  const fixed = Object.entries(settings).map(([name, value]) => `, ${name} ${JSON.stringify(value)}`);
  const titles = columnsOf(curve).map(([title, width]) => title.padStart(width));
  return [
    oneLine(`# ${link}: ${k} bits in ${n} samples, on ${channel}${fixed.join("")}`),
    `#${titles.join(" ").slice(1)}`,
  ];
}

export function pointLine(curve: Curve, point: Point): string {
  return columnsOf(curve)
    .map(([, width, cell]) => cell(point).padStart(width))
    .join(" ");
}

/** Where each curve passes the target, and the gains. */
export function targetLines(curves: readonly Curve[]): string[] {
  const reference = curves[curves.length - 1].link;
  const crossings = curves.flatMap(({ link, parameter, target }) => {
    if (!target) return [];
    const { frameErrorRate, value, interval = [] } = target;
    if (value === null) return `# ${link} was not seen to pass FER ${frameErrorRate}`;
    const [at, ...ends] = [value, ...interval].map((each) => valueText(parameter, each));
    return `# ${link} passes FER ${frameErrorRate} at ${titleOf(parameter).replace(" dB", "")} ${at}${isInDecibels(parameter) ? " dB" : ""} (${ends.join(" to ")})`;
  });
  const gains = curves.flatMap(({ link, target }) =>
    target?.gainDb === undefined ? [] : `# gain of ${link} over ${reference}: ${target.gainDb.toFixed(2)} dB`,
  );
  return [...crossings, ...gains].map(oneLine);
}

export function tableLines(curves: readonly Curve[]): string[] {
  const tables = curves.flatMap((curve) => [
    ...headLines(curve),
    ...curve.points.map((point) => pointLine(curve, point)),
  ]);
  return [...tables, ...targetLines(curves)];
}
