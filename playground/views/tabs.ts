import { find } from "../dom.js";
import { type Tab, tabs } from "../state.js";

/** The tabs, with the keys of the ARIA pattern. Gives the function that shows one. */
export function tabList(onChoose: (tab: Tab) => void): (open: Tab) => void {
  const buttons = tabs.map((tab) => find(`#${tab}-tab`, HTMLButtonElement));
  buttons.forEach((button, at) => {
    button.addEventListener("click", () => onChoose(tabs[at]));
    button.addEventListener("keydown", (event) => {
      const moves: Partial<Record<string, number>> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
      const to = moves[event.key];
      if (to === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = buttons[(to + tabs.length) % tabs.length];
      next.focus();
      next.click();
    });
  });

  return (open) => {
    document.body.dataset.tab = open;
    tabs.forEach((tab, at) => {
      buttons[at].setAttribute("aria-selected", String(tab === open));
      buttons[at].tabIndex = tab === open ? 0 : -1;
      find(`#${tab}`, HTMLElement).hidden = tab !== open;
    });
  };
}
