import * as v from "valibot";
import { allocate, blocksOf, indices, type Numbers, sum } from "../../core/arrays.js";
import { bitsFor } from "../../core/codebook.js";
import { ShapecodeError } from "../../core/errors.js";
import { makeSpec, type Matcher } from "../../core/kinds.js";
import { multinomial } from "../../core/math/bigints.js";
import { integer, listOf, oneOf, parseOptions } from "../../core/options.js";
import { Places } from "../../core/places.js";
import { normalize } from "../../info/pmf.js";
import { type Backend, type BackendOption, backendOption, chooseBackend, type OnBackend } from "../../wasm/backend.js";
import { ccdm } from "../ccdm/ccdm.js";
import { createMatcher, type Mapping, MAX_ALPHABET } from "../matcher.js";
import { type RankingMapping, rankingMapping } from "../ranking/mapping.js";
import { sharedTableBytes } from "../streams/tables.js";
import { insertSymbol, removeSymbol } from "./stages.js";
import { bestSymbolOrder } from "./symbol-order.js";

export interface ParallelAmplitudeOptions extends BackendOption {
  /** How often each symbol occurs in every block. Zero counts are fine. */
  composition: Numbers;
  /** Every symbol once, in the order in which they are placed. By default, an order with the largest k. */
  symbolOrder?: Numbers;
  /** What runs a stage: subset ranking, the default, or `ccdm`, which takes linear time and may cost a bit. */
  method?: "subset" | "arithmetic";
}

/** A binary matcher that chooses `weight` of the n positions still free, by k bits. */
export interface Stage {
  readonly n: number;
  readonly k: number;
  readonly weight: number;
}

export interface ParallelAmplitudeMatcher extends Matcher, OnBackend {
  readonly composition: readonly number[];
  readonly symbolOrder: readonly number[];
  /** One for each symbol of `symbolOrder` but the last. */
  readonly stages: readonly Stage[];
  /** What its tables take, in bytes. */
  readonly tableBytes: number;
}

const MAX_LENGTH = 2 ** 17;

export const parallelAmplitudeOptions = v.strictObject({
  composition: listOf(integer(0), MAX_ALPHABET),
  symbolOrder: v.optional(listOf(integer(0, MAX_ALPHABET - 1), MAX_ALPHABET)),
  method: v.optional(oneOf(["subset", "arithmetic"]), "subset"),
  backend: backendOption,
});

type StageMapping = RankingMapping & Pick<Stage, "k">;

/** Each maps bits to the words of a composition of two symbols, of which `symbolOrder[0]` is the one being placed. */
const methods = {
  subset(composition: number[], symbolOrder: number[], backend: Backend): StageMapping {
    const size = multinomial(composition);
    const k = bitsFor(size);
    return { k, ...rankingMapping({ composition, symbolOrder, size, k, backend }) };
  },
  arithmetic(composition: number[], symbolOrder: number[], backend: Backend): StageMapping {
    // With finite precision, two words are too few to carry their bit.
    if (sum(composition) === 2) return methods.subset(composition, symbolOrder, backend);
    const matcher = ccdm({ composition, backend });
    return {
      k: matcher.k,
      tableBytes: sharedTableBytes([matcher]),
      encode: (_, out, bits) => void matcher.encode(bits, { out }),
      decode: (_, out, valid, symbols) => valid.set(matcher.decode(symbols, { out }).valid),
    };
  },
};

/** A stage that has a choice to make. */
interface Placer extends StageMapping, Stage {
  symbol: number;
}

/** All placers but the last give masks; the last gives the word of the last two symbols. */
function chain(placers: Placer[], k: number, backend: Backend): Mapping {
  const last = placers.length - 1;
  const inputs = placers.map((placer, i) => {
    const start = sum(placers.slice(0, i).map((earlier) => earlier.k));
    return new Places(
      indices(placer.k).map((bit) => start + bit),
      k,
    );
  });
  return {
    encode(blocks, symbols, bits) {
      let rests: Uint8Array = new Uint8Array(0);
      for (let i = last; i >= 0; i--) {
        const { n, symbol, encode } = placers[i];
        const words = i === 0 ? symbols : allocate(Uint8Array, blocks * n);
        encode(blocks, words, inputs[i].gather(bits));
        if (i < last) insertSymbol[backend](blocks, words, words, rests, n, symbol);
        rests = words;
      }
    },
    decode(blocks, bits, valid, symbols) {
      const isStageValid = new Uint8Array(blocks);
      valid.fill(1);
      let words = symbols;
      for (const [i, { n, k: stageBits, symbol, weight, decode }] of placers.entries()) {
        let chosen = words;
        if (i < last) {
          const rests = allocate(Uint8Array, blocks * (n - weight));
          chosen = allocate(Uint8Array, blocks * n);
          removeSymbol[backend](blocks, chosen, rests, words, n, symbol, weight);
          words = rests;
        }
        const part = allocate(Uint8Array, blocks * stageBits);
        decode(blocks, part, isStageValid, chosen);
        inputs[i].scatter(part, bits);
        for (let block = 0; block < blocks; block++) valid[block] &= isStageValid[block];
      }
      for (let block = 0; block < blocks; block++) if (!valid[block]) blocksOf(bits, k, block).fill(0);
    },
  };
}

function refuse(problem: string, code: "OUT_OF_RANGE" | "TOO_LARGE" = "OUT_OF_RANGE"): never {
  throw new ShapecodeError(code, `parallelAmplitudeMatcher: ${problem}`);
}

/**
 * Constant-composition matching by independent binary stages: each puts the copies of one symbol on the positions
 * still free, by its own bits, and the last symbol fills what remains (Fehenberger et al., Sec. III-B).
 * @throws ShapecodeError if fewer than two symbols occur, the composition sums to more than 2^17, `symbolOrder` is
 * not an order of the symbols, or none is given and there are too many different counts to search (over 22).
 * @example parallelAmplitudeMatcher({ composition: [46, 32, 16, 6] }).k; // 161
 */
export function parallelAmplitudeMatcher(options: ParallelAmplitudeOptions): ParallelAmplitudeMatcher {
  const { composition, method, ...given } = parseOptions("parallelAmplitudeMatcher", parallelAmplitudeOptions, options);
  const [n, q] = [sum(composition), composition.length];
  if (n > MAX_LENGTH) refuse(`the composition must sum to at most ${MAX_LENGTH}, got ${n}`, "TOO_LARGE");
  if (composition.filter((count) => count > 0).length < 2) {
    refuse("this composition carries no bits; it needs two symbols that occur");
  }
  const symbolOrder = given.symbolOrder ?? bestSymbolOrder(composition).symbolOrder;
  if (symbolOrder.length !== q || composition.some((_, symbol) => !symbolOrder.includes(symbol))) {
    refuse(`symbolOrder must hold each symbol from 0 to ${q - 1} once, got [${symbolOrder.join(", ")}]`);
  }
  const backend = chooseBackend(insertSymbol.binary, given.backend);

  const placers: Placer[] = [];
  let free = n;
  const stages = symbolOrder.slice(0, -1).map((symbol, i): Stage => {
    const stage = { n: free, k: 0, weight: composition[symbol] };
    const later = symbolOrder.slice(i + 1).filter((other) => composition[other] > 0);
    free -= stage.weight;
    if (stage.weight === 0 || free === 0) return Object.freeze(stage);
    const pair = [symbol, later[0]];
    const mapping =
      later.length > 1
        ? methods[method]([free, stage.weight], [1, 0], backend)
        : methods[method](
            composition.map((count, a) => (pair.includes(a) ? count : 0)),
            pair,
            backend,
          );
    placers.push({ ...stage, ...mapping, symbol });
    return Object.freeze({ ...stage, k: mapping.k });
  });

  const k = sum(stages.map((stage) => stage.k));
  const spec = makeSpec("parallelAmplitudeMatcher", { composition, symbolOrder, method });
  return createMatcher(
    { spec, n, k, q, pmf: () => normalize(composition), ...chain(placers, k, backend) },
    {
      backend,
      composition: Object.freeze(composition),
      symbolOrder: Object.freeze(symbolOrder),
      stages: Object.freeze(stages),
      tableBytes: sum(placers.map((placer) => placer.tableBytes)),
    },
  );
}
