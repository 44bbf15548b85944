// The link with no shaping that another is compared with: the same rate, on the same channel.
import { type Link, ShapecodeError, type Spec } from "shapecode";
import { fromSpec } from "shapecode/sim";
import { isFaded, isInterfered, isOnOff } from "./link.js";

interface Candidate {
  name: string;
  spec: Spec;
}

const HIGHEST_CODE_RATE = 5 / 6;
const WIFI_RATES = { "1/2": 1 / 2, "2/3": 2 / 3, "3/4": 3 / 4, "5/6": 5 / 6 };
/** The most data bits of the two 5G base graphs. */
const NR_BLOCK_BITS = [8448, 3840];

/** Best first: a Wi-Fi code if one has the very rate, as the shaped presets use those; then 5G, which has any. */
function codesFor({ n, k }: Link, labelBits: number): Candidate[] {
  const wifi = Object.entries(WIFI_RATES)
    .filter(([, rate]) => n * labelBits === 1944 && k === Math.round(1944 * rate))
    .map(([rate]) => ({ name: `Wi-Fi rate-${rate} code`, spec: { type: "wifiCode", n: 1944, rate } }));
  const nr = NR_BLOCK_BITS.map((most) => {
    const samples = Math.min(n, Math.floor((most * n) / k));
    const size = { n: samples * labelBits, k: Math.round((samples * k) / n) };
    return { name: `5G (${size.n}, ${size.k}) code`, spec: { type: "nrCode", ...size, modulationOrder: labelBits } };
  });
  return [...wifi, ...nr];
}

function candidatesFor(link: Link): Candidate[] {
  if (isFaded(link)) {
    return candidatesFor(link.link).map(({ name, spec }) => ({
      name: `${name}, same fading`,
      spec: { ...link.spec, link: spec },
    }));
  }
  if (isInterfered(link)) {
    return codesFor(link, 1).map(({ name, spec }) => ({
      name: `Uniform BPSK, ${name}, same interference`,
      spec: { type: "interferenceAsNoiseLink", code: spec, interferenceDb: link.interferenceDb },
    }));
  }
  if (isOnOff(link)) {
    return codesFor(link, 1).map(({ name, spec }) => ({
      name: `Uniform on-off keying, ${name}`,
      spec: { type: "sparseDenseLink", code: spec },
    }));
  }
  const labelBits = Math.ceil(link.k / link.n / HIGHEST_CODE_RATE);
  const ask = 2 ** labelBits;
  return codesFor(link, labelBits).map(({ name, spec }) => ({
    name: `Uniform ${ask === 2 ? "BPSK" : `${ask}-ASK`}, ${name}`,
    spec: { type: "uniformLink", code: spec, ask },
  }));
}

/** Undefined if the link is that one itself, or if no standard code has its rate. */
export function referenceFor(link: Link): { name: string; link: Link } | undefined {
  for (const { name, spec } of candidatesFor(link)) {
    try {
      const reference = fromSpec(spec, { kind: "link" });
      return JSON.stringify(reference.spec) === JSON.stringify(link.spec) ? undefined : { name, link: reference };
    } catch (error) {
      if (!(error instanceof ShapecodeError)) throw error;
    }
  }
  return undefined;
}
