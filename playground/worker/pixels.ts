export interface Pixels {
  width: number;
  height: number;
  /** Red, green and blue, row by row. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** A picture on white, shrunk to fit a square of `side` pixels. Undefined if the browser cannot read it as one. */
export async function pixels({ file, side }: { file: Blob; side: number }): Promise<Pixels | undefined> {
  const picture = await createImageBitmap(file).catch(() => undefined);
  if (!picture) return undefined;
  const scale = Math.min(1, side / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((size) => Math.max(1, Math.round(scale * size)));
  const context = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, width, height);
  picture.close();
  const rgb = context.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 !== 3);
  return { width, height, bytes: new Uint8Array(rgb.buffer) };
}
