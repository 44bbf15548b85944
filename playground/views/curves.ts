// The error curves of a link and its reference, with their legend and their counts.
import { Background } from "../background.js";
import { errorChart } from "../charts/errors.js";
import type { Tally } from "../charts/tally.js";
import { create, find } from "../dom.js";
import { count, decibels, messageOf, signed } from "../format.js";
import type { CurvePoint } from "../worker/curve.js";
import type { Profile } from "../worker/inspect.js";
import { roles } from "./view.js";

export interface CurvesPanel {
  grow(links: Profile[] | undefined): void;
  /** Shows the slider's SNR, and the errors that were counted there. */
  mark(tally: Tally | undefined): void;
  stop(): void;
}

const COMPARED_RATE = 0.01;

/** The SNR at which a curve falls through `COMPARED_RATE`, between two finished points. */
function crossingDb(points: CurvePoint[]): number | undefined {
  const at = points.findIndex(({ frameErrorRate }) => frameErrorRate < COMPARED_RATE);
  if (at < 1 || !points[at].stoppedBy || points[at].frameErrors === 0) return undefined;
  const [above, below] = [points[at - 1], points[at]];
  const share = Math.log(above.frameErrorRate / COMPARED_RATE) / Math.log(above.frameErrorRate / below.frameErrorRate);
  return above.value + share * (below.value - above.value);
}

function comparison(curves: CurvePoint[][]): string {
  if (curves.length < 2) return "There is no other uniform link of this rate to compare with.";
  const [own, reference] = curves.map(crossingDb);
  if (own === undefined || reference === undefined) return "";
  const gap = `${decibels(Math.abs(reference - own))} ${own < reference ? "less" : "more"}`;
  return `To lose 1 frame in ${1 / COMPARED_RATE}, this link needs ${gap} than the uniform one.`;
}

function rowsOf({ name }: Profile, points: CurvePoint[]): HTMLElement[] {
  return points.map(({ value, frameErrors, frames }) => {
    const cells = [name, signed(value), count(frameErrors), count(frames)];
    return create("tr", {}, ...cells.map((cell) => create("td", {}, cell)));
  });
}

export function curvesPanel(): CurvesPanel {
  const workers = roles.map(() => new Background());
  const chart = errorChart(find("#errors", HTMLElement));
  const status = find("#curve-status", HTMLElement);
  let links: Profile[] = [];
  let curves: CurvePoint[][] = [];
  let tally: Tally | undefined;
  let isComplete = false;

  function stop(): void {
    for (const worker of workers) worker.cancel();
  }

  function draw(): void {
    chart({ links, curves, tally });
    find("#counts", HTMLElement).replaceChildren(...links.flatMap((link, i) => rowsOf(link, curves[i])));
    find("#gain", HTMLElement).textContent = links.length > 0 ? comparison(curves) : "";
  }

  async function measure(): Promise<void> {
    status.textContent = "Measuring…";
    const measureOne = (link: Profile, i: number): Promise<void> =>
      workers[i].run("curve", link, (points) => {
        curves[i] = points;
        draw();
      });
    await Promise.all(links.map(measureOne));
    status.textContent = "Done";
    isComplete = true;
  }

  return {
    stop,
    grow(next = []) {
      if (next === links && isComplete) return;
      stop();
      [links, curves, isComplete] = [next, next.map(() => []), false];
      status.textContent = "";
      const keys = links.map(({ name }, i) => create("li", { className: roles[i] }, name));
      find("#curve-legend", HTMLElement).replaceChildren(...keys);
      draw();
      if (links.length > 0) measure().catch((error: unknown) => (status.textContent = `Failed: ${messageOf(error)}`));
    },
    mark(next) {
      tally = next;
      chart({ links, curves, tally });
    },
  };
}
