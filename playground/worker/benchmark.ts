import { type Backend, type Numbers, ShapecodeError } from "shapecode";
import { ldpcDecoder, standardCode } from "shapecode/ldpc";
import { measure } from "shapecode/link";
import { askDemapper, awgnChannel } from "shapecode/modem";
import { ccdm, ess } from "shapecode/shaping";
import { fromSpec } from "shapecode/sim";
import { randomBits } from "./random.js";

export interface Timing {
  name: string;
  unit: string;
  /** In millions of the unit a second. `wasm` is absent where WebAssembly SIMD cannot run. */
  wasm?: number;
  js: number;
}

interface Task {
  name: string;
  unit: string;
  /** How many of the unit one run handles. */
  size: number;
  setUp: (backend: Backend) => () => Numbers;
}

const FRAMES = 32;
const [WARM_UP_MS, TIMING_MS] = [100, 200];

function tasks(): Task[] {
  const bits = randomBits(FRAMES * 972);
  const zeroWords = new Float32Array(FRAMES * 1944).fill(1);
  const noisy = awgnChannel({ sigma: 0.7, seed: 1 }).transmit(zeroWords);
  const llrs = askDemapper({ ask: 2 }).demap(noisy, { sigma: 0.7 });
  const task = <C>(
    [name, unit, frameSize]: [string, string, number],
    build: (backend: Backend) => C,
    run: (codec: C) => Numbers,
  ): Task => ({ name, unit, size: FRAMES * frameSize, setUp: (backend) => run.bind(undefined, build(backend)) });
  const code = (backend: Backend): ReturnType<typeof standardCode> => standardCode("wifi-1944-1/2", { backend });

  return [
    task(
      ["ESS shaping", "symbols", 648],
      (backend) => ess({ n: 216, amplitudes: 4, k: 324, backend }),
      (matcher) => matcher.encode(bits),
    ),
    task(
      ["CCDM shaping", "symbols", 648],
      (backend) => ccdm({ composition: [337, 218, 76, 17], precision: 30, k: 972, backend }),
      (matcher) => matcher.encode(bits),
    ),
    task(["LDPC encoding", "coded bits", 1944], code, (encoder) => encoder.encode(bits)),
    task(
      ["LDPC decoding, 10 iterations", "coded bits", 1944],
      (backend) => ldpcDecoder({ code: code(backend), iterations: 10, earlyStop: false, backend }),
      (decoder) => decoder.decode(llrs).bits,
    ),
    task(
      ["8-ASK demapping", "samples", 1944],
      (backend) => askDemapper({ ask: 8, backend }),
      (demapper) => demapper.demap(noisy, { sigma: 0.7 }),
    ),
    task(
      ["Gaussian noise", "samples", 1944],
      (backend) => awgnChannel({ sigma: 1, seed: 1, backend }),
      (channel) => channel.transmit(zeroWords),
    ),
    task(
      ["The whole pas-ess link, 13.8 dB", "data bits", 1296],
      (backend) => fromSpec("pas-ess", { backend }),
      (link) => Object.values(measure({ link, snrDb: 13.8, frames: FRAMES })) as number[],
    ),
  ];
}

/** Repeats `run` for at least `ms`. Gives the runs in a millisecond. */
function pace(run: () => unknown, ms: number): number {
  const start = performance.now();
  let runs = 0;
  for (; performance.now() - start < ms; runs++) run();
  return runs / (performance.now() - start);
}

function time({ size, setUp }: Task, backend: Backend): { first: Numbers; speed: number } {
  const run = setUp(backend);
  const first = run();
  pace(run, WARM_UP_MS);
  return { first, speed: (size * pace(run, TIMING_MS)) / 1000 };
}

function timeWasm(task: Task): ReturnType<typeof time> | undefined {
  try {
    return time(task, "wasm");
  } catch (error) {
    if (error instanceof ShapecodeError && error.code === "BACKEND_UNAVAILABLE") return undefined;
    throw error;
  }
}

/** Times the same work on both backends, and reports each task once they have agreed on its result. */
export function benchmark(_: undefined, report: (timing: Timing) => void): void {
  for (const task of tasks()) {
    const [wasm, js] = [timeWasm(task), time(task, "js")];
    if (wasm && Array.from(wasm.first).some((value, i) => value !== js.first[i])) {
      throw new Error(`${task.name}: the backends gave different results`);
    }
    report({ name: task.name, unit: task.unit, wasm: wasm?.speed, js: js.speed });
  }
}
