// `npm start`: a file through a shaped link and noise, then what the shaping gains.
// It sends the first megabytes of the Node executable, or the file given as an argument.
import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { decodeBytes, encodeBytes, measure, type Measurement } from "shapecode/link";
import { awgnChannel } from "shapecode/modem";
import { fromSpec, type PresetName } from "shapecode/sim";

const SNR_DB = 16;
const TARGET = 1e-2;
const { backend } = awgnChannel({ sigma: 0, seed: 0 });
/** The fallback gets less to do, so that the tour stays short. */
const EFFORT = backend === "wasm" ? 1 : 0.125;

function timed<T>(label: string, bytes: number, work: () => T): T {
  const start = performance.now();
  const result = work();
  const seconds = (performance.now() - start) / 1000;
  console.log(
    `  ${label.padEnd(8)}${seconds.toFixed(2).padStart(6)} s${((8 * bytes) / seconds / 1e6).toFixed(0).padStart(7)} Mbit/s`,
  );
  return result;
}

async function sendFile(path: string): Promise<void> {
  const bytes = await buffer(createReadStream(path, { end: 4e6 * EFFORT - 1 }));
  console.log(`Sending ${bytes.length} bytes of ${path} through pas-ess at ${SNR_DB} dB (backend: ${backend})`);
  const link = fromSpec("pas-ess");
  const channel = awgnChannel({ sigma: Math.sqrt(link.meanEnergy / 10 ** (SNR_DB / 10)), seed: 1 });
  const sent = timed("encode", bytes.length, () => encodeBytes({ link, bytes }));
  const samples = timed("noise", bytes.length, () => channel.transmit(sent));
  const back = timed("decode", bytes.length, () => decodeBytes({ link, samples }));
  if (back.lost.length > 0 || !bytes.equals(back.bytes)) throw new Error("the file did not come back whole");
  const moved = samples.reduce((count, y, i) => count + Number(Math.abs(y - sent[i]) > 1), 0);
  console.log(`The noise moved ${moved} of ${sent.length} samples past halfway to the next point.`);
  console.log("The file came back whole, byte for byte.\n");
}

/** Rises in SNR until the frame error rate is below the target. */
function curveOf(preset: PresetName): Measurement[] {
  const link = fromSpec(preset);
  const points: Measurement[] = [];
  for (let step = 0; (points.at(-1)?.frameErrorRate ?? 1) >= TARGET; step++) {
    points.push(
      measure({ link, snrDb: 13 + step / 10, frames: 20_000 * EFFORT, maxFrameErrors: 200 * EFFORT, seed: 1 }),
    );
  }
  return points;
}

/** Where the curve's last stretch crosses the target, on a logarithmic axis. */
function crossingOf(points: Measurement[]): number {
  const [above, below] = points.slice(-2);
  const share = Math.log(above.frameErrorRate / TARGET) / Math.log(above.frameErrorRate / below.frameErrorRate);
  return above.snrDb + share * (below.snrDb - above.snrDb);
}

function compareLinks(): void {
  console.log("Frame error rates at 2 bits a sample on 8-ASK\n  SNR dB    pas-ess    uniform");
  const curves = [curveOf("pas-ess"), curveOf("uniform")];
  curves[1].forEach(({ snrDb }, i) => {
    const rates = curves.map((curve) => curve.at(i)?.frameErrorRate.toExponential(1) ?? "");
    console.log(snrDb.toFixed(1).padStart(8) + rates.map((rate) => rate.padStart(11)).join(""));
  });
  const [shaped, uniform] = curves.map(crossingOf);
  console.log(
    `For a frame error rate of 1e-2, pas-ess needs ${shaped.toFixed(2)} dB and uniform ${uniform.toFixed(2)} dB.`,
  );
  console.log(`Shaping gain: ${(uniform - shaped).toFixed(2)} dB`);
}

await sendFile(process.argv.at(2) ?? process.execPath);
compareLinks();
