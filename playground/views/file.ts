// The second tab: a file or a picture goes through the link and through its reference.
import { Background } from "../background.js";
import { paintPixels, samplePicture } from "../charts/picture.js";
import { find } from "../dom.js";
import { count, messageOf } from "../format.js";
import { type Cargo, reception } from "./reception.js";
import { isSame, roles, type Setting, type View } from "./view.js";

const MAX_BYTES = 16e6;
const PICTURE_SIDE = 480;
/** A transfer waits for the slider to rest. */
const REST_MS = 150;

export function fileView(): View {
  const reader = new Background();
  const picker = find("#file-picker", HTMLInputElement);
  const asPixels = find("#as-pixels", HTMLInputElement);
  const problem = find("#file-error", HTMLElement);
  const original = find("#original", HTMLCanvasElement);
  const receptions = roles.map((role) => reception(find("#receptions", HTMLElement), role));
  let file: File | undefined;
  let cargo: Cargo | undefined;
  let setting: Setting | undefined;
  let resting: number | undefined;

  function send(): void {
    clearTimeout(resting);
    for (const each of receptions) each.stop();
    resting = setTimeout(() => {
      receptions.forEach((each, i) => {
        const link = setting?.links[i];
        if (setting && link && cargo) each.start(link, setting.snrDb, cargo);
        else each.hide();
      });
    }, REST_MS);
  }

  function showCargo(next: Cargo | undefined): void {
    cargo = next;
    const { name = "", bytes = [], picture } = cargo ?? {};
    const form = picture ? `${picture.width} × ${picture.height} pixels, ` : "";
    find("#file-name", HTMLElement).textContent = name;
    find("#file-size", HTMLElement).textContent = cargo ? `Sent as ${form}${count(bytes.length)} bytes.` : "";
    original.hidden = !picture;
    if (picture) paintPixels(original, picture);
    send();
  }

  async function load(next: File): Promise<void> {
    file = next;
    reader.cancel();
    problem.textContent = "";
    showCargo(undefined);
    if (next.size > MAX_BYTES)
      throw new Error(`it has ${count(next.size)} bytes, and the limit is ${MAX_BYTES / 1e6} MB`);
    const mayBePicture = asPixels.checked && next.type.startsWith("image/");
    const picture = mayBePicture ? await reader.run("pixels", { file: next, side: PICTURE_SIDE }) : undefined;
    const bytes = picture?.bytes ?? new Uint8Array(await next.arrayBuffer());
    if (file === next) showCargo({ name: next.name, bytes, picture });
  }

  function take(next: File | undefined): void {
    if (!next) return;
    load(next).catch((error: unknown) => (problem.textContent = `${next.name} was not sent: ${messageOf(error)}`));
  }

  picker.addEventListener("change", () => {
    take(picker.files?.[0]);
    picker.value = "";
  });
  asPixels.addEventListener("change", () => take(file));
  // A file that is dropped anywhere counts, as the browser would otherwise leave the page to show it.
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const dropped = event.dataTransfer?.files.item(0);
    if (!dropped) return;
    event.preventDefault();
    take(dropped);
    find("#file-tab", HTMLButtonElement).click();
  });

  return {
    show(next) {
      if (!file) void samplePicture().then((sample) => take(file ? undefined : sample));
      if (isSame(setting, next)) return;
      setting = next;
      send();
    },
    hide() {
      if (!setting) return;
      setting = undefined;
      send();
    },
  };
}
