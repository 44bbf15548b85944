// Holds the state, has its link built, and tells the view of the open tab.
import { presets } from "shapecode/sim";
import { Background } from "./background.js";
import { find } from "./dom.js";
import { messageOf, specText } from "./format.js";
import { formatState, parseState, type State, type Tab, tabs } from "./state.js";
import { benchmarkView } from "./views/benchmark.js";
import { controls } from "./views/controls.js";
import { fileView } from "./views/file.js";
import { signalView } from "./views/signal.js";
import { tabList } from "./views/tabs.js";
import type { View } from "./views/view.js";
import type { Profile } from "./worker/inspect.js";

/** Browsers refuse to change the URL as often as a slider moves. */
const SAVE_MS = 150;

const notice = find("#notice", HTMLElement);
const builder = new Background();
const panel = controls(change);
const showTab = tabList((tab) => change({ tab }));
const views: Record<Tab, View> = { signal: signalView(), file: fileView(), benchmark: benchmarkView() };

let state: State;
let built: { spec: string; links?: Profile[] } | undefined;
let saving: number | undefined;

function build(name: string, spec: string): void {
  built = { spec };
  panel.showBuilding(spec);
  builder.run("inspect", { name, spec }).then(
    (links) => {
      built = { spec, links };
      panel.showLink(links[0]);
      render();
    },
    (error: unknown) => panel.showError(messageOf(error)),
  );
}

function render(): void {
  const spec = state.spec ?? specText(presets[state.link].spec);
  if (spec !== built?.spec) build(state.spec === undefined ? state.link : "Your link", spec);
  const links = built?.links;
  const setting = links && { links, snrDb: state.snrDb ?? Number(links[0].waterfallDb.toFixed(1)) };
  showTab(state.tab);
  panel.show(state, setting);
  for (const tab of tabs) {
    if (tab === state.tab) views[tab].show(setting);
    else views[tab].hide();
  }
}

function change(changes: Partial<State>): void {
  state = { ...state, ...changes };
  notice.textContent = "";
  clearTimeout(saving);
  saving = setTimeout(() => history.replaceState(null, "", formatState(state)), SAVE_MS);
  render();
}

function load(): void {
  const { problems, ...read } = parseState(location.hash);
  state = read.state;
  clearTimeout(saving);
  notice.textContent =
    problems.length > 0 ? `Part of this address was ignored: ${problems.slice(0, 4).join("; ")}.` : "";
  render();
}

addEventListener("hashchange", load);
load();
