// Run alike in Node and in a page. Each takes the library, and gives plain data to compare.

async function digest(...arrays) {
  const text = new TextEncoder().encode(arrays.map((array) => array.join()).join(";"));
  return new Uint8Array(await crypto.subtle.digest("SHA-256", text)).slice(0, 8).join();
}

const bitsFor = (count) => Uint8Array.from({ length: count }, (_, i) => (Math.imul(i * i + 7, 0x9e3779b1) >>> 17) & 1);

/** There and back through a codec, whether or not its methods give promises. */
async function roundTrip({ awgnChannel }, codec, kind) {
  const noisy = (samples, sigma) => awgnChannel({ sigma, seed: 1 }).transmit(samples);
  if (kind === "quantizer") {
    const takesSymbols = codec.spec.type === "erasureQuantizer";
    const bits = await codec.encode(takesSymbols ? bitsFor(2 * codec.n) : noisy(new Float32Array(2 * codec.n), 1));
    return digest(bits, await codec.decode(bits));
  }
  const bits = bitsFor(2 * (codec.k ?? 100));
  const sent = await (codec.transmit ?? codec.encode)(bits);
  const options = codec.spec.type === "voronoiCode" ? { sigma: 0.1 } : undefined;
  const back = await (codec.transmit ? codec.receive(noisy(sent, 0.6)) : codec.decode?.(sent, options));
  return digest(sent, back?.bits ?? [], back?.valid ?? []);
}

/** A digest for each `[kind, spec]`, and the backend that a matcher reports. */
export async function digests(library, rows, inWorker) {
  const pool = inWorker ? library.workerPool({ threads: 1 }) : undefined;
  const open = pool ? pool.open : library.fromSpec;
  const found = [];
  for (const [kind, spec] of rows) found.push([spec.type, await roundTrip(library, await open(spec), kind)]);
  const { backend } = await open({ type: "ccdm", composition: [3, 2] });
  await pool?.close();
  return { found, backend };
}

export function analysis({ geometricHuffman, maxwellBoltzmann, bmdRate }) {
  const pmf = maxwellBoltzmann({ amplitudes: 4, entropy: 1.5 });
  return digest(pmf, geometricHuffman(pmf), [bmdRate({ ask: 8, pmf, snrDb: 13 })]);
}

export async function counts({ simulate }) {
  const [{ points }] = await simulate({
    links: ["pas-ess"],
    sweep: { snrDb: [12.75, 13.25] },
    maxFrames: 200,
    seed: 1,
    threads: 2,
  });
  return points.map((point) => ({ ...point, seconds: 0, bitsPerSecond: 0 }));
}

/** How many of so many codecs, all alive at once, give their bits back on WebAssembly. */
export function crowd({ ccdm, ess, fromSpec }, count) {
  const makers = [
    (i) => ccdm({ composition: [50 + i, 30, 9] }),
    (i) => ess({ n: 20 + (i % 40), amplitudes: 4, k: 20 + (i % 19) }),
    (i) => fromSpec({ type: "uniformLink", code: "wifi-648-1/2", ask: 2, decoder: { iterations: 1 + i } }),
  ];
  const codecs = Array.from({ length: count }, (_, i) => makers[i % 3](i));
  const sent = codecs.map((codec) => (codec.transmit ?? codec.encode)(bitsFor(codec.k)));
  const isBack = (codec, i) => (codec.receive ?? codec.decode)(sent[i]).bits.join() === bitsFor(codec.k).join();
  return codecs.filter((codec, i) => codec.backend === "wasm" && isBack(codec, i)).length;
}

/** Moves a buffer to a worker, aborts a call of hours there, and goes on. */
export async function interruption({ workerPool }) {
  const pool = workerPool({ threads: 1 });
  const decoder = { algorithm: "sum-product", iterations: 10_000, earlyStop: false };
  const link = await pool.open({ type: "uniformLink", code: "wifi-1944-1/2", ask: 2, decoder });
  const samples = new Float32Array(2000 * link.n).fill(1);
  const call = link.receive(samples, { transfer: true, signal: AbortSignal.timeout(50) });
  const outcome = [samples.length, await call.catch(({ name }) => name), (await link.transmit(bitsFor(link.k))).length];
  await pool.close();
  return outcome;
}
