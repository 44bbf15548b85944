// The side panel: the link, its spec and the SNR.
import { type PresetName, presets } from "shapecode/sim";
import { create, find } from "../dom.js";
import { count, decibels, significant } from "../format.js";
import type { State } from "../state.js";
import type { Profile } from "../worker/inspect.js";
import type { Setting } from "./view.js";

export interface Controls {
  show(state: State, setting: Setting | undefined): void;
  showBuilding(spec: string): void;
  showLink(link: Profile): void;
  showError(message: string): void;
}

/** How far the slider reaches below Shannon's limit, and above the link's waterfall. */
const [BELOW_DB, ABOVE_DB] = [3, 10];

export function controls(change: (changes: Partial<State>) => void): Controls {
  const picker = find("#link", HTMLSelectElement);
  const slider = find("#snr", HTMLInputElement);
  const editor = find("#spec", HTMLTextAreaElement);
  const drawer = find("#spec-drawer", HTMLDetailsElement);
  const facts = find("#facts", HTMLElement);
  const problem = find("#spec-error", HTMLElement);
  const edited = create("option", { value: "", disabled: true }, "Your own spec");

  picker.append(...Object.keys(presets).map((name) => create("option", {}, name)), edited);
  picker.addEventListener("change", () =>
    change({ link: picker.value as PresetName, spec: undefined, snrDb: undefined }),
  );
  slider.addEventListener("input", () => change({ snrDb: slider.valueAsNumber }));
  const apply = (): void => change({ spec: editor.value });
  find("#apply", HTMLButtonElement).addEventListener("click", apply);
  editor.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) apply();
  });
  drawer.open = matchMedia("(min-width: 56rem)").matches;

  function showSnr({ links: [link], snrDb }: Setting): void {
    // Only an SNR from elsewhere sets the range, which must hold still under the slider's own.
    if (slider.disabled || slider.valueAsNumber !== snrDb) {
      slider.min = String(Math.floor(Math.min(snrDb, link.capacityLimitDb - BELOW_DB)));
      slider.max = String(Math.ceil(Math.max(snrDb, link.waterfallDb + ABOVE_DB)));
      slider.valueAsNumber = snrDb;
    }
    slider.setAttribute("aria-valuetext", decibels(snrDb));
  }

  function showStatus(text: string, error = ""): void {
    facts.textContent = text;
    problem.textContent = error;
    editor.setAttribute("aria-invalid", String(error !== ""));
  }

  return {
    show({ link, spec }, setting) {
      picker.value = spec === undefined ? link : edited.value;
      edited.hidden = spec === undefined;
      find("#description", HTMLElement).textContent = spec === undefined ? `${presets[link].description}.` : "";
      find("#snr-value", HTMLElement).textContent = setting ? decibels(setting.snrDb) : "";
      if (setting) showSnr(setting);
      slider.disabled = !setting;
    },
    showBuilding(spec) {
      if (editor.value !== spec) editor.value = spec;
      showStatus("Building the link…");
    },
    showLink({ n, k, capacityLimitDb }) {
      const capacity = `Gaussian capacity is ${significant(k / n)} bits a sample at ${decibels(capacityLimitDb)}.`;
      showStatus(`A frame is ${count(k)} bits in ${count(n)} samples. ${capacity}`);
    },
    showError(message) {
      drawer.open = true;
      showStatus("", `This spec gives no link: ${message}`);
    },
  };
}
