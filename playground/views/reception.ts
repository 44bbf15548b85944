// What one link made of a file: the picture, a map of the losses, a verdict and a download.
import type { ByteRange } from "shapecode/link";
import { Background } from "../background.js";
import { LOST_COLOUR, paintPixels, pngOf } from "../charts/picture.js";
import { contextOf, find } from "../dom.js";
import { count, decibels, messageOf } from "../format.js";
import type { Profile } from "../worker/inspect.js";
import type { Pixels } from "../worker/pixels.js";

export interface Cargo {
  name: string;
  bytes: Uint8Array;
  /** If the bytes are pixels. */
  picture?: Pixels;
}

export interface Reception {
  start(link: Profile, snrDb: number, cargo: Cargo): void;
  stop(): void;
  hide(): void;
}

const LISTED_RANGES = 3;

function verdictOf({ bytes, picture }: Cargo, lost: ByteRange[]): string {
  const total = lost.reduce((sum, { start, end }) => sum + end - start, 0);
  if (total === 0) return `all ${count(bytes.length)} bytes came through.`;
  const ranges = lost.slice(0, LISTED_RANGES).map(({ start, end }) => `${count(start)}–${count(end - 1)}`);
  const rest = lost.length > LISTED_RANGES ? ` and ${count(lost.length - LISTED_RANGES)} more` : "";
  const where = `bytes ${ranges.join("; ")}${rest}`;
  const filling = picture ? "Their pixels are pink." : "The download has zeros in their place.";
  return `${count(total)} of ${count(bytes.length)} bytes were lost (${where}). ${filling}`;
}

/** Adds a card to `parent`, in the colour of `role`. */
export function reception(parent: HTMLElement, role: string): Reception {
  const worker = new Background();
  const card = find("article", HTMLElement, document.importNode(find("#reception", HTMLTemplateElement).content, true));
  const [image, map] = [".picture", ".map"].map((selector) => find(selector, HTMLCanvasElement, card));
  const verdict = find(".verdict", HTMLElement, card);
  const download = find("a", HTMLAnchorElement, card);
  card.classList.add(role);
  parent.append(card);
  /** Tells a transfer that has been replaced. */
  let turns = 0;

  function stop(): void {
    turns++;
    worker.cancel();
    URL.revokeObjectURL(download.href);
    download.hidden = true;
    verdict.textContent = "Sending…";
  }

  function offer(content: Blob, name: string, label: string): void {
    Object.assign(download, { href: URL.createObjectURL(content), download: name, textContent: label, hidden: false });
  }

  function paintMap({ start, end }: ByteRange, length: number, colour: string): void {
    const context = contextOf(map);
    const [left, right] = [Math.floor((map.width * start) / length), Math.ceil((map.width * end) / length)];
    context.fillStyle = colour;
    // A loss stays in sight, however much that came through shares its pixel.
    context.globalCompositeOperation = colour === LOST_COLOUR ? "source-over" : "destination-over";
    context.fillRect(left, 0, right - left, map.height);
  }

  async function receive({ spec }: Profile, snrDb: number, cargo: Cargo): Promise<void> {
    const { name, bytes, picture } = cargo;
    const received = new Uint8Array(bytes.length);
    const lost: ByteRange[] = [];
    const turn = turns;
    let filled = 0;
    const paint = (): void => picture && paintPixels(image, { ...picture, bytes: received.subarray(0, filled) }, lost);
    contextOf(map).clearRect(0, 0, map.width, map.height);
    paint();

    await worker.run("transfer", { spec, snrDb, bytes }, (delivery) => {
      received.set(delivery.bytes, filled);
      filled += delivery.bytes.length;
      lost.push(...delivery.lost);
      paintMap({ start: 0, end: filled }, bytes.length, getComputedStyle(map).color);
      for (const range of delivery.lost) paintMap(range, bytes.length, LOST_COLOUR);
      paint();
    });
    const content = picture ? await pngOf(image) : new Blob([received], { type: "application/octet-stream" });
    if (turn !== turns) return;
    verdict.textContent = `At ${decibels(snrDb)}, ${verdictOf(cargo, lost)}`;
    if (picture) offer(content, `${name.replace(/\.\w+$/, "")}-received.png`, "Download as PNG");
    else offer(content, name, "Download what arrived");
  }

  return {
    stop,
    start(link, snrDb, cargo) {
      stop();
      card.hidden = false;
      image.hidden = !cargo.picture;
      find("h2", HTMLElement, card).textContent = link.name;
      receive(link, snrDb, cargo).catch((error: unknown) => (verdict.textContent = `Not sent: ${messageOf(error)}`));
    },
    hide() {
      card.hidden = true;
    },
  };
}
