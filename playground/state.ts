// The page's state, which lives in the fragment of its URL: #tab=file&link=pas-ess&snr=13.5
import { type PresetName, presets } from "shapecode/sim";

export const tabs = ["signal", "file", "benchmark"] as const;
export type Tab = (typeof tabs)[number];

export interface State {
  tab: Tab;
  link: PresetName;
  /** An edited spec, as it was typed. It takes the place of `link`. */
  spec?: string;
  /** Default: where the link starts to work. */
  snrDb?: number;
}

const [LEAST_SNR_DB, MOST_SNR_DB] = [-100, 100];
const QUOTED_LENGTH = 40;

/** Whatever cannot be read keeps its default, and is named in `problems`. */
export function parseState(fragment: string): { state: State; problems: string[] } {
  const state: State = { tab: "signal", link: "pas-ess" };
  const problems: string[] = [];
  const refuse = (need: string, got: string): void =>
    void problems.push(`${need}, got "${got.slice(0, QUOTED_LENGTH)}"`);

  for (const [name, value] of new URLSearchParams(fragment.replace(/^#/, ""))) {
    if (name === "spec") {
      state.spec = value;
    } else if (name === "tab") {
      if (tabs.includes(value as Tab)) state.tab = value as Tab;
      else refuse(`tab must be one of ${tabs.join(", ")}`, value);
    } else if (name === "link") {
      if (Object.hasOwn(presets, value)) state.link = value as PresetName;
      else refuse("link must name a preset", value);
    } else if (name === "snr") {
      const snrDb = value.trim() === "" ? NaN : Number(value);
      if (snrDb >= LEAST_SNR_DB && snrDb <= MOST_SNR_DB) state.snrDb = snrDb;
      else refuse(`snr must be a number from ${LEAST_SNR_DB} to ${MOST_SNR_DB}`, value);
    } else {
      refuse("a setting must be tab, link, spec or snr", name);
    }
  }
  return { state, problems };
}

export function formatState({ tab, link, spec, snrDb }: State): string {
  const fields = {
    tab,
    ...(snrDb !== undefined && { snr: String(snrDb) }),
    ...(spec === undefined ? { link } : { spec }),
  };
  return `#${new URLSearchParams(fields).toString()}`;
}
