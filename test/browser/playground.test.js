// Run by `npm run test:browser`: the built playground in real Chromium, under a sub-path and a strict policy.
import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { presets } from "shapecode/sim";
import { afterAll, beforeAll, expect, test } from "vitest";
import { viteBuild } from "../support/bundle.js";
import { serve, startBrowser } from "./support.js";

const POLICY = "script-src 'self' 'wasm-unsafe-eval'";
const HTML = "<img src=x onerror=alert(1)>";

const openPage = await startBrowser();
const site = mkdtempSync(join(tmpdir(), "shapecode-"));
beforeAll(() => viteBuild("playground", { outDir: site }), 120_000);
afterAll(() => rmSync(site, { recursive: true }));

async function open(state, { policy = POLICY, ...options } = {}) {
  return openPage(`${await serve(site, { "content-security-policy": policy })}#${new URLSearchParams(state)}`, options);
}

/** Waits until the first element of a selector has that text, and gives all that it has. */
async function textOf(page, selector, hasText) {
  return page.locator(selector).filter({ hasText }).first().textContent();
}

/** Waits until the URL has that state. */
function saved(page, state) {
  const stateOf = ({ hash }) => new URLSearchParams(hash.slice(1));
  return page.waitForURL((url) => Object.entries(state).every(([name, value]) => stateOf(url).get(name) === value));
}

/** How many pixels of a canvas have that colour. */
function pixelsOf(page, selector, colour) {
  return page.locator(selector).evaluate((canvas, rgb) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, at) => at % 4 === 0 && rgb.every((part, i) => Math.abs(data[at + i] - part) < 4)).length;
  }, colour);
}

const send = (page, name, buffer) =>
  page.locator("#file-picker").setInputFiles({ name, mimeType: "application/octet-stream", buffer });

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.locator("#receptions .chosen a").click()]);
  return readFileSync(await file.path());
}

test("the charts grow, and shaping beats the uniform link of the same rate", async () => {
  const page = await open({});
  const gain = await textOf(page, "#gain", "less than the uniform");
  expect(Number(/([\d.]+) dB/.exec(gain)[1])).toBeCloseTo(0.9, 0);
  expect(await page.locator("#curve-legend li").allTextContents()).toEqual([
    "pas-ess",
    "Uniform 8-ASK, Wi-Fi rate-2/3 code",
  ]);
  expect(await page.textContent("#facts")).toContain("2 bits a sample at 11.76 dB");
  for (const chart of ["#constellation", "#histogram", "#errors"])
    expect(await pixelsOf(page, `${chart} canvas`, [0x1f, 0x63, 0xd1])).toBeGreaterThan(100);

  await page.locator("#snr").fill("10");
  expect(await textOf(page, "#readout", "At 10 dB")).toMatch(/, (\S+) of \1 frames went wrong/);
  await page.locator("#snr").fill("20");
  expect(await textOf(page, "#readout", "At 20 dB")).toContain(", 0 of");
});

test("every preset carries a file at the top of its slider", async () => {
  const page = await open({ tab: "file" });
  await send(page, "data.bin", randomBytes(500));
  for (const name of Object.keys(presets)) {
    await page.selectOption("#link", name);
    await page.locator("#snr:enabled").press("End");
    const snr = await page.textContent("#snr-value");
    await textOf(page, "#receptions .chosen h2", name);
    expect(await textOf(page, "#receptions .chosen .verdict", snr), name).toContain("all 500 bytes came through");
    if (name !== "uniform") await textOf(page, "#receptions .reference:visible h2", "Uniform");
  }
});

test("the keyboard reaches the controls, and the URL keeps what they say", async () => {
  const page = await open({ snr: 14 });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.waitForSelector("#snr:enabled");
  await press("Tab", "ArrowRight", "Tab", "Tab", "ArrowRight");
  await saved(page, { tab: "file", link: "pas-ess", snr: "14.1" });
  await press("Shift+Tab", "ArrowDown");
  await saved(page, { link: "pas-ccdm", snr: null });

  const spec = '{ "type": "uniformLink", "code": "wifi-648-1/2", "ask": 4 } // & = #';
  await page.waitForSelector("#snr:enabled");
  await press("Tab", "Tab", "Tab", "ControlOrMeta+a");
  await page.keyboard.insertText(spec);
  await press("Control+Enter");
  await saved(page, { spec });
  await page.reload();
  await textOf(page, "#facts", "324 bits in 324 samples");
  expect(await page.inputValue("#spec")).toBe(spec);
  expect(await page.getByRole("tab", { selected: true }).textContent()).toBe("Send a file");
});

test("a bad URL and a broken spec are explained, as text, and the page recovers", async () => {
  const page = await open({ link: HTML, snr: "loud", spec: '{ "type": ' });
  expect(await page.textContent("#notice")).toContain(`link must name a preset, got "${HTML}"; snr must be a number`);
  expect(await textOf(page, "#spec-error", "no link")).toContain("line 1");
  for (const [spec, message] of [
    [{ type: HTML }, HTML],
    ["wifi-648-1/2", "a link is needed"],
  ]) {
    await page.fill("#spec", JSON.stringify(spec));
    await page.click("#apply");
    await textOf(page, "#spec-error", message);
  }
  expect(await page.locator("img[src=x]").count()).toBe(0);

  await page.selectOption("#link", "uniform");
  await textOf(page, "#gain", "no other uniform link");
  expect(await page.locator(".error").allTextContents()).toEqual(["", "", ""]);
});

test("a file comes back whole, or with just the losses that are stated", async () => {
  const page = await open({ tab: "file", snr: 16 });
  // No byte is zero, so each zero that comes back was lost.
  const bytes = randomBytes(20_000).map((byte) => byte | 1);
  await send(page, HTML, bytes);
  await textOf(page, "#receptions .chosen .verdict", "all 20,000 bytes came through");
  expect(await page.textContent("#file-name")).toBe(HTML);
  expect(await page.locator("img[src=x]").count()).toBe(0);
  expect((await download(page)).equals(bytes)).toBe(true);

  for (const snr of ["12.8", "9"]) {
    await page.locator("#snr").fill(snr);
    const verdict = await textOf(page, "#receptions .chosen .verdict", `At ${snr} dB`);
    const received = await download(page);
    const lost = received.filter((byte) => byte === 0).length;
    expect(verdict).toContain(
      `, ${lost.toLocaleString("en")} of 20,000 bytes were lost (bytes ${received.indexOf(0).toLocaleString("en")}–`,
    );
    expect(bytes.every((byte, i) => received[i] === byte || received[i] === 0)).toBe(true);
  }

  writeFileSync(join(site, "big.bin"), Buffer.alloc(16e6 + 1));
  await page.setInputFiles("#file-picker", join(site, "big.bin"));
  expect(await textOf(page, "#file-error", "big.bin")).toContain("the limit is 16 MB");
});

test("a dropped picture arrives as pixels, with its losses in pink", async () => {
  const page = await open({ tab: "benchmark", snr: 12.8 });
  await page.evaluate(async () => {
    const context = new OffscreenCanvas(100, 60).getContext("2d");
    context.fillStyle = "rgb(0, 128, 0)";
    context.fillRect(0, 0, 100, 60);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await context.canvas.convertToBlob()], "green.png", { type: "image/png" }));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  const verdict = await textOf(page, "#receptions .chosen .verdict", "of 18,000 bytes were lost");
  const lost = Number(/, ([\d,]+) of/.exec(verdict)[1].replace(",", "")) / 3;
  expect(await pixelsOf(page, "#receptions .chosen .picture", [255, 45, 149])).toBe(lost);
  expect(await pixelsOf(page, "#receptions .chosen .picture", [0, 128, 0])).toBe(6000 - lost);
  expect((await download(page)).toString("latin1", 1, 4)).toBe("PNG");
});

test("at phone width the benchmark runs, and no tab scrolls sideways", async () => {
  const page = await open({ tab: "benchmark" }, { viewport: { width: 375, height: 667 } });
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  await page.click("#run");
  expect(await textOf(page, "#benchmark-status", /Done|Failed/)).toBe("Done");
  const ratios = await page.locator("#timings .ratio").allTextContents();
  expect(ratios).toEqual(Array(7).fill(expect.stringMatching(/^\d+\.\d×$/)));
  expect(await width()).toBe(375);

  await page.click("#file-tab");
  await send(page, "long".repeat(50), randomBytes(100));
  await textOf(page, ".verdict", "100 bytes");
  expect(await width()).toBe(375);
  await page.click("#signal-tab");
  for (const summary of await page.locator("summary").all()) await summary.click();
  await page.waitForSelector("#counts tr");
  expect(await width()).toBe(375);
});

test("where WebAssembly is forbidden, the benchmark says so", async () => {
  const page = await open({ tab: "benchmark" }, { policy: "script-src 'self'" });
  await page.click("#run");
  expect(await page.locator("#timings td").first().textContent()).toBe("unavailable");
});
