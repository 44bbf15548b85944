// What the charts share: the colours of the style sheet, the look of an axis, and a size that follows the page.
import uPlot from "uplot";
import { signed } from "../format.js";

export const FONT = "system-ui, sans-serif";

/** A colour of the style sheet. It is read at each drawing, and so follows the theme. */
export const colour = (name: string) => (): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);

export function axis(options: uPlot.Axis = {}): uPlot.Axis {
  return {
    stroke: colour("muted"),
    font: `12px ${FONT}`,
    labelFont: `12px ${FONT}`,
    labelSize: 18,
    size: 28,
    grid: { stroke: colour("grid"), width: 1 },
    ticks: { show: false },
    values: (_, values) => values.map((value) => signed(value, 4)),
    ...options,
  };
}

/** Gives a function that draws the data at the next frame, however often it is called before then. */
export function chart(
  box: HTMLElement,
  options: Omit<uPlot.Options, "width" | "height">,
): (data: () => uPlot.AlignedData) => void {
  const size = (): { width: number; height: number } => ({ width: box.clientWidth, height: box.clientHeight });
  const plot = new uPlot({ ...size(), legend: { show: false }, cursor: { show: false }, ...options }, undefined, box);
  new ResizeObserver(() => box.clientWidth > 0 && plot.setSize(size())).observe(box);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plot.redraw());
  let frame = 0;
  return (data) => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => plot.setData(data()));
  };
}

/** A hook that draws inside the axes. `x` and `y` turn values into places, in the pixels of the style sheet. */
export function overlay(
  draw: (context: CanvasRenderingContext2D, x: (value: number) => number, y: (value: number) => number) => void,
): (plot: uPlot) => void {
  return (plot) => {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
    const along = (scale: string) => (value: number) => plot.valToPos(value, scale, true) / uPlot.pxRatio;
    draw(ctx, along("x"), along("y"));
    ctx.restore();
  };
}
