// Twin of src/permutation/concatenated/slips.ts, with each word in one register.
import { clearVectors } from "../../core/memory";
import { coreNumber, Cores, coreWord } from "./subsets";

@inline
function firstSuspect(received: usize, words: i32, slip: i32): i32 {
  let word = slip < 0 ? 1 : words - 1;
  for (const head = received + usize(slip > 0); u32(word) < u32(words); word -= 2 * slip) {
    if (i32(load<u8>(head + 4 * word)) + i32(load<u8>(head + 4 * word, 1)) != 3) break;
  }
  return slip < 0 ? word - 2 : word;
}

function copyWords(block: usize, received: usize, first: i32, end: i32, sums: i32, cores: Cores): i32 {
  if (sums < 0) return -1;
  let sumR = sums;
  let sumT = sums >> 2;
  for (let word = first; word < end; word++) {
    const symbols = load<u32>(received + 4 * word);
    const subset = coreNumber(symbols, cores) >> 2;
    const isT = word & 1;
    if (subset >> 2 != isT) return -1;
    sumR += subset & (isT - 1);
    sumT += subset & isT;
    store<u32>(block + 4 * word, symbols);
  }
  return (sumR & 3) | ((sumT & 1) << 2);
}

/** Whether `shorter` is `longer` less one symbol, in their first `kept` symbols. */
@inline
function lacksOne(shorter: u64, longer: u64, kept: i32): bool {
  const same = min(ctz(shorter ^ longer) & ~7, 8 * kept);
  return ((shorter ^ (longer >> 8)) & ((u64(1) << (8 * kept)) - 1)) >> same == 0;
}

function repairSlip(block: usize, received: usize, words: i32, slip: i32, cores: Cores): bool {
  const suspect = firstSuspect(received, words, slip);
  const first = max(0, suspect);
  const end = min(words, suspect + 3);
  const outside = copyWords(block, received + slip, end, words, copyWords(block, received, 0, first, 0, cores), cores);
  for (let word = first; word < end; word++) {
    const before = copyWords(block, received, first, word, outside, cores);
    const sums = copyWords(block, received + slip, word + 1, end, before, cores);
    if (sums < 0 || sums & (word & 1 ? 3 : 4)) continue;
    const subset = word & 1 ? 4 + (sums >> 2) : -sums & 3;
    const seen = load<u64>(received + 4 * word);
    for (let number = 4 * subset; number < 4 * subset + 4; number++) {
      const member = coreWord(number, cores);
      if (!(slip < 0 ? lacksOne(seen, member, 3) : lacksOne(member, seen, 4))) continue;
      store<u32>(block + 4 * word, member);
      return true;
    }
  }
  return false;
}

export function repairSlips(blocks: i32, symbols: usize, received: usize, cores: Cores, n: i32, slip: i32): void {
  for (let block = 0; block < blocks; block++, symbols += n, received += n + slip) {
    if (!repairSlip(symbols, received, n >> 2, slip, cores)) clearVectors(symbols, n);
  }
}
