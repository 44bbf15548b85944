import { Background } from "../background.js";
import { create, find } from "../dom.js";
import { messageOf, significant } from "../format.js";
import type { Timing } from "../worker/benchmark.js";
import type { View } from "./view.js";

function rowOf({ name, unit, wasm, js }: Timing): HTMLElement {
  const bar = (className: string, speed: number | undefined): HTMLElement => {
    const fill = create("span", { className: `bar ${className}` });
    fill.style.width = `${(100 * (speed ?? 0)) / Math.max(wasm ?? 0, js)}%`;
    return create("td", {}, speed === undefined ? "unavailable" : significant(speed), fill);
  };
  return create(
    "tr",
    {},
    create("th", { scope: "row" }, name, create("small", {}, `million ${unit} a second`)),
    bar("chosen", wasm),
    bar("reference", js),
    create("td", { className: "ratio" }, wasm === undefined ? "" : `${(wasm / js).toFixed(1)}×`),
  );
}

export function benchmarkView(): View {
  const worker = new Background();
  const rows = find("#timings", HTMLElement);
  const status = find("#benchmark-status", HTMLElement);
  let isRunning = false;

  function finish(message: string): void {
    isRunning = false;
    status.textContent = message;
  }

  find("#run", HTMLButtonElement).addEventListener("click", () => {
    isRunning = true;
    status.textContent = "Running…";
    rows.replaceChildren();
    worker
      .run("benchmark", undefined, (timing) => rows.append(rowOf(timing)))
      .then(
        () => finish("Done"),
        (error: unknown) => finish(`Failed: ${messageOf(error)}`),
      );
  });

  return {
    show: () => undefined,
    hide() {
      worker.cancel();
      if (isRunning) finish("Stopped, as the other tabs would slow it down.");
    },
  };
}
