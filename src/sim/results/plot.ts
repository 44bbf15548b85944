import { scaleLinear, scaleLog } from "d3-scale";
import { line, symbol, symbolsFill } from "d3-shape";
import * as v from "valibot";
import { ShapecodeError } from "../../core/errors.js";
import { oneOf, parseOptions } from "../../core/options.js";
import { type Curve, isInDecibels, type Point, titleOf } from "./curve.js";
import type { Interval } from "./intervals.js";
import { checkedCurves } from "./read.js";
import { element, text } from "./svg.js";

export interface PlotOptions {
  /** Which error rate to show. Default: "frame". */
  rate?: "frame" | "bit";
  title?: string;
}

const schema = v.strictObject({
  rate: v.optional(oneOf(["frame", "bit"]), "frame"),
  title: v.optional(v.string("a string")),
});

/** Okabe and Ito's colours, which the colour-blind can tell apart. Each curve has a marker of its own too. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#777777"];
const [WIDTH, LEFT, RIGHT, TOP, BOTTOM] = [760, 72, 736, 40, 420];
const [LEGEND_TOP, LEGEND_STEP, LONGEST_NAME] = [BOTTOM + 66, 20, 80];

interface Mark {
  x: number;
  rate: number;
  interval: Interval;
}

interface Series {
  name: string;
  marks: Mark[];
  limit?: number;
}

type Scale = ((value: number) => number) & { ticks(count?: number): number[] };

/** Curves over the SNR and over Eb/N0 go on the axis of the first. */
function seriesOf(curve: Curve, parameter: string, rate: "frame" | "bit"): Series {
  const xOf = (point: Point): unknown => (parameter === curve.parameter ? point.value : Reflect.get(point, parameter));
  if (!curve.points.every((point) => typeof xOf(point) === "number")) {
    throw new ShapecodeError(
      "MISMATCH",
      `one picture cannot show both ${parameter} and the ${curve.parameter} of ${curve.link}`,
    );
  }
  const marks = curve.points
    .filter((point) => point.frames > 0)
    .map((point) => ({
      x: Number(xOf(point)),
      rate: point[`${rate}ErrorRate`],
      interval: point[`${rate}ErrorInterval`],
    }));
  const first = curve.points.at(0);
  const limit =
    first && curve.capacityLimit !== undefined ? curve.capacityLimit + Number(xOf(first)) - first.value : undefined;
  return { name: curve.link, marks: marks.sort((a, b) => a.x - b.x), limit };
}

function extent(values: readonly number[]): Interval {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function xScale(series: readonly Series[], parameter: string): Scale {
  const [low, high] = extent(
    series.flatMap(({ marks, limit }) => [...marks.map(({ x }) => x), ...(limit === undefined ? [] : [limit])]),
  );
  if (!isInDecibels(parameter) && low > 0 && high > 30 * low) return scaleLog([low / 1.2, high * 1.2], [LEFT, RIGHT]);
  const margin = (high - low) / 25 || (isInDecibels(parameter) ? 0.5 : high / 4 || 0.01);
  return scaleLinear([low - margin, high + margin], [LEFT, RIGHT]);
}

/** The lowest power of ten on the axis. A point with no errors is drawn at its upper bound. */
function lowestDecade(series: readonly Series[]): number {
  const [low] = extent(
    series.flatMap(({ marks }) =>
      marks.map(({ rate, interval }) => (rate > 0 ? interval[0] || rate : interval[1] / 2)),
    ),
  );
  return Math.max(-30, Math.min(-1, Math.floor(Math.log10(low))));
}

const rule = (x1: number, y1: number, x2: number, y2: number, style: Record<string, string>): string =>
  element("line", { x1, y1, x2, y2, ...style });

function axes(x: Scale, y: Scale, decade: number): string[] {
  const [major, minor] = [{ stroke: "#d0d0d0" }, { stroke: "#f0f0f0" }];
  const parts: string[] = [];
  for (let power = 0; power >= decade; power--) {
    const level = y(10 ** power);
    for (let i = 2; i < 10 && power < 0; i++)
      parts.push(rule(LEFT, y(i * 10 ** power), RIGHT, y(i * 10 ** power), minor));
    const label = `10${element("tspan", { dy: -5, "font-size": 10 }, String(power).replace("-", "−"))}`;
    parts.push(rule(LEFT, level, RIGHT, level, major), element("text", { x: LEFT - 40, y: level + 4 }, label));
  }
  const ticks = x.ticks(9);
  // A logarithmic axis has more ticks than there is room to name.
  const isNamed = (tick: number): boolean => ticks.length <= 14 || tick.toExponential(0).startsWith("1");
  for (const tick of ticks) {
    parts.push(rule(x(tick), TOP, x(tick), BOTTOM, isNamed(tick) ? major : minor));
    if (isNamed(tick))
      parts.push(text(String(Number(tick.toPrecision(10))), { x: x(tick), y: BOTTOM + 18, "text-anchor": "middle" }));
  }
  return [
    ...parts,
    element("rect", { x: LEFT, y: TOP, width: RIGHT - LEFT, height: BOTTOM - TOP, fill: "none", stroke: "#444" }),
  ];
}

/** One line for each limit: in its curve's colour, or grey if curves share it. */
function limits(series: readonly Series[], x: Scale): string[] {
  const colours = new Map<number, string>();
  series.forEach(({ limit }, i) => {
    if (limit !== undefined)
      colours.set(Math.round(x(limit)), colours.has(Math.round(x(limit))) ? "#555" : COLOURS[i % COLOURS.length]);
  });
  return [...colours].flatMap(([at, colour]) => [
    rule(at, TOP, at, BOTTOM, { stroke: colour, "stroke-dasharray": "6 4" }),
    text("capacity limit", {
      transform: `translate(${at + 14} ${BOTTOM - 8}) rotate(-90)`,
      fill: colour,
      "font-size": 11,
    }),
  ]);
}

function drawn({ name, marks }: Series, at: number, x: Scale, y: Scale): string {
  const colour = COLOURS[at % COLOURS.length];
  const shape = String(symbol(symbolsFill[[0, 3, 5, 2, 1, 4, 6][at % 7]], 42)());
  const marker = (px: number, py: number, d = shape, fill = colour): string =>
    element("path", { d, fill, transform: `translate(${px.toFixed(1)} ${py.toFixed(1)})` });
  const path = line<Mark>(
    (mark) => x(mark.x),
    (mark) => y(mark.rate),
  )
    .defined((mark) => mark.rate > 0)
    .digits(1);
  const points = marks.map(({ x: value, rate, interval: [low, high] }) => {
    if (rate === 0) return marker(x(value), y(high), "M-4 0H4M0 0V14M-4 9L0 14L4 9", "none");
    return (
      marker(x(value), y(high), `M-3 0H3M0 0V${(y(low) - y(high)).toFixed(1)}m-3 0h6`, "none") +
      marker(x(value), y(rate))
    );
  });
  const row = LEGEND_TOP + at * LEGEND_STEP;
  const shown = name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name;
  const legend = [
    rule(LEFT, row, LEFT + 32, row, {}),
    marker(LEFT + 16, row),
    text(shown, { x: LEFT + 42, y: row + 4, stroke: "none" }),
  ];
  return element(
    "g",
    { stroke: colour, "stroke-width": 1.3 },
    [element("path", { d: path(marks) ?? "", fill: "none" }), ...points, ...legend].join("\n"),
  );
}

/**
 * Error curves as an SVG picture, with their 95% intervals and the capacity limit. An arrow down marks a point with
 * no errors, from the bound that it sets.
 * @throws ShapecodeError if the curves have no axis in common, or no point.
 */
export function plotCurves(curves: readonly Curve[], options: PlotOptions = {}): string {
  const { rate, title } = parseOptions("plotCurves", schema, options);
  const checked = checkedCurves(curves);
  const [{ parameter }] = checked;
  const series = checked.map((curve) => seriesOf(curve, parameter, rate));
  if (series.every(({ marks }) => marks.length === 0))
    throw new ShapecodeError("INVALID_INPUT", "there is no point to plot");
  const decade = lowestDecade(series);
  const [x, y] = [xScale(series, parameter), scaleLog([10 ** decade, 1], [BOTTOM, TOP]).clamp(true)];
  const height = LEGEND_TOP + LEGEND_STEP * series.length;
  const centred = { "text-anchor": "middle" };
  const parts = [
    element("rect", { width: WIDTH, height, fill: "#fff" }),
    ...axes(x, y, decade),
    ...limits(series, x),
    ...series.map((item, at) => drawn(item, at, x, y)),
    text(titleOf(parameter).replace(/ dB$/, " (dB)"), { x: (LEFT + RIGHT) / 2, y: BOTTOM + 42, ...centred }),
    text(`${rate} error rate`, { transform: `translate(20 ${(TOP + BOTTOM) / 2}) rotate(-90)`, ...centred }),
    text("bars: 95% confidence", { x: RIGHT, y: BOTTOM + 42, "text-anchor": "end", "font-size": 11, fill: "#666" }),
    title === undefined ? "" : text(title, { x: (LEFT + RIGHT) / 2, y: TOP - 14, "font-size": 16, ...centred }),
  ];
  const frame = { xmlns: "http://www.w3.org/2000/svg", width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  return `${element("svg", { ...frame, "font-family": "sans-serif", "font-size": 13, fill: "#222" }, `\n${parts.join("\n")}\n`)}\n`;
}
