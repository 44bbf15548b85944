import type { Profile } from "../worker/inspect.js";

export interface Setting {
  /** The chosen link, then its uniform reference if it has one. It stays the same array until the link changes. */
  links: Profile[];
  snrDb: number;
}

/** The content of a tab. Only the open one works. */
export interface View {
  /** Called on any change. There is no setting while the link is being built, or if it cannot be. */
  show(setting: Setting | undefined): void;
  hide(): void;
}

export const isSame = (a: Setting | undefined, b: Setting | undefined): boolean =>
  a?.links === b?.links && a?.snrDb === b?.snrDb;

/** The colour of each of the `links`, as a class and a property of the style sheet. */
export const roles = ["chosen", "reference"] as const;
