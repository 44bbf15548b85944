import type { Backend } from "shapecode";
import { standardCode } from "shapecode/ldpc";
import { fadingLink, type FadingLink, uniformLink } from "shapecode/link";
import { askModulator, blockFadingChannel, type FadingChannel, pilotDemapper } from "shapecode/modem";
import { blocksFor, randomBits, requireEqual, type Row } from "../row.js";

const BLOCK_LENGTH = 10;
const SNR_DB = 16;

function setting(backend: Backend): { link: FadingLink; channel: FadingChannel; bits: Uint8Array } {
  const inner = uniformLink({ code: standardCode("wifi-1944-1/2", { backend }), ask: 4, backend });
  const link = fadingLink({ link: inner, blockLength: BLOCK_LENGTH });
  const sigma = Math.sqrt(link.meanEnergy / 10 ** (SNR_DB / 10));
  const channel = blockFadingChannel({ blockLength: BLOCK_LENGTH, sigma, seed: 1, backend });
  return { link, channel, bits: randomBits(blocksFor(backend, link.n) * link.k) };
}

export const fadingRows: Row[] = [
  {
    name: "block fading",
    unit: "samples",
    setUp(backend) {
      const { link, channel, bits } = setting(backend);
      const samples = link.transmit(bits);
      return { size: samples.length, run: () => channel.transmit(samples) };
    },
  },
  {
    name: "16-qam pilot demap",
    unit: "samples",
    setUp(backend) {
      const { link, channel, bits } = setting(backend);
      const samples = channel.transmit(link.transmit(bits));
      const labels = Array.from({ length: 64 }, (_, i) => ((i >> 2) >> (3 - (i & 3))) & 1);
      const points = askModulator({ ask: 4 }).modulate(labels);
      const demapper = pilotDemapper({ points, blockLength: BLOCK_LENGTH, pilotPower: 10, dataPower: 1, backend });
      return { size: samples.length, run: () => demapper.demap(samples) };
    },
  },
  {
    name: "16-qam fading link receive",
    unit: "data bits",
    setUp(backend) {
      const { link, channel, bits } = setting(backend);
      const samples = channel.transmit(link.transmit(bits));
      requireEqual(link.receive(samples, { snrDb: SNR_DB }).bits, bits);
      return { size: bits.length, run: () => link.receive(samples, { snrDb: SNR_DB }) };
    },
  },
];
