import type { ByteRange } from "shapecode/link";
import { contextOf, create } from "../dom.js";
import type { Pixels } from "../worker/pixels.js";

const LOST = [255, 45, 149];
export const LOST_COLOUR = `rgb(${LOST.join()})`;

/** Paints as many pixels as there are bytes for, and marks each that has lost one. The rest stay clear. */
export function paintPixels(canvas: HTMLCanvasElement, { width, height, bytes }: Pixels, lost: ByteRange[] = []): void {
  const image = new ImageData(width, height);
  const { data } = image;
  for (let from = 0, to = 0; from + 3 <= bytes.length; from += 3, to += 4) {
    for (let i = 0; i < 3; i++) data[to + i] = bytes[from + i];
    data[to + 3] = 255;
  }
  for (const { start, end } of lost) {
    for (let pixel = Math.floor(start / 3); 3 * pixel < end; pixel++) data.set(LOST, 4 * pixel);
  }
  Object.assign(canvas, { width, height });
  contextOf(canvas).putImageData(image, 0, 0);
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("the browser could not write a PNG")))),
  );
}

/** Something to send until the visitor brings a file: hills at dusk. */
export async function samplePicture(): Promise<File> {
  const [width, height] = [360, 240];
  const canvas = create("canvas", { width, height });
  const context = contextOf(canvas);
  const sky = context.createLinearGradient(0, 0, 0, 170);
  ["#1d3b78", "#5fa3c9", "#ffe2a0"].forEach((colour, i) => sky.addColorStop(i / 2, colour));
  context.fillStyle = sky;
  context.fillRect(0, 0, width, height);
  context.fillStyle = "#fffbe6";
  context.arc(250, 112, 30, 0, 2 * Math.PI);
  context.fill();
  ["#6b94ad", "#3f7089", "#235064", "#10303f"].forEach((colour, i) => {
    const ridge = (x: number): number =>
      140 + 24 * i + 13 * Math.sin(x / (38 + 9 * i) + 2 * i) + 4 * Math.sin(x / 13 + i);
    context.beginPath();
    context.moveTo(0, height);
    for (let x = 0; x <= width; x++) context.lineTo(x, ridge(x));
    context.lineTo(width, height);
    context.fillStyle = colour;
    context.fill();
  });
  return new File([await pngOf(canvas)], "sample.png", { type: "image/png" });
}
