// The first tab: what goes over the channel at the slider's SNR, and the error curves.
import { Background } from "../background.js";
import { constellation } from "../charts/constellation.js";
import { histogram } from "../charts/histogram.js";
import { Tally } from "../charts/tally.js";
import { find } from "../dom.js";
import { count, decibels, messageOf } from "../format.js";
import { curvesPanel } from "./curves.js";
import { isSame, type Setting, type View } from "./view.js";

/** The pictures fill at a pace that the eye can follow, and then the page rests. */
const [BURSTS, PAUSE_MS] = [80, 40];

export function signalView(): View {
  const worker = new Background();
  const curves = curvesPanel();
  const readout = find("#readout", HTMLElement);
  const charts = [constellation(find("#constellation", HTMLElement)), histogram(find("#histogram", HTMLElement))];
  let setting: Setting | undefined;
  let isWatching = false;
  let pause: number | undefined;

  function draw(tally?: Tally): void {
    for (const chart of charts) chart(tally);
    curves.mark(tally);
    readout.textContent = tally
      ? `At ${decibels(tally.snrDb)}, ${count(tally.frameErrors)} of ${count(tally.frames)} frames went wrong.`
      : "";
  }

  /** Each burst takes the latest SNR, so the slider never queues work and the worker keeps its link. */
  async function watch(previous?: Tally): Promise<void> {
    if (!setting) return;
    const { links, snrDb } = setting;
    isWatching = true;
    const burst = await worker.run("burst", { spec: links[0].spec, snrDb });
    const tally = previous?.snrDb === snrDb ? previous : new Tally(snrDb, burst);
    tally.add(burst);
    draw(tally);
    if (tally.bursts < BURSTS || setting.snrDb !== snrDb) pause = setTimeout(start, PAUSE_MS, tally);
    else isWatching = false;
  }

  function start(previous?: Tally): void {
    watch(previous).catch((error: unknown) => {
      isWatching = false;
      readout.textContent = `The link failed: ${messageOf(error)}`;
    });
  }

  function stop(): void {
    worker.cancel();
    clearTimeout(pause);
    isWatching = false;
  }

  return {
    show(next) {
      if (next && isSame(setting, next)) return;
      if (!next || next.links !== setting?.links) {
        stop();
        draw();
        curves.grow(next?.links);
      }
      setting = next;
      if (!isWatching) start();
    },
    hide() {
      stop();
      curves.stop();
      setting = undefined;
    },
  };
}
