// What a codec must do, however odd the options that it accepted.
import { deepStrictEqual, equal, ok } from "node:assert";
import { blocksOf } from "../../src/core/arrays.js";
import { bigintFromBits, bitLength } from "../../src/core/math/bigints.js";
import { isInterfered, transmitInterfered } from "../../src/link/parity-shaping/interference.js";
import { fromSpec } from "../../src/sim/from-spec.js";
import { registry } from "../../src/sim/registry/index.js";
import { decodeReceived, decoderOf, decodeWords, rubbish } from "../support/received.js";
import { pick } from "./mutate.js";
import { assertNoNaN, unlessRefused } from "./outcomes.js";

const isSame = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);

/** A block of ones, which is the last word, and a random one. */
const twoBlocks = (k, random) => random.fillBits(new Uint8Array(2 * k)).fill(1, 0, k);

/** With a k that is given or sampled, two inputs may share a word. */
const isUnproven = ({ type, k, samples }) => registry.get(type)?.options.entries.samples && (k ?? samples);

function assertBack({ bits, valid }, sent) {
  ok(valid.every(Boolean), "its own words are not valid");
  ok(isSame(bits, sent), "it gives other bits back");
}

function assertFlagged({ bits, valid }, k) {
  equal(bits.length, valid.length * k);
  ok(bits.every((bit) => bit < 2) && valid.every((flag) => flag < 2), "it gives values that are no bits");
}

/** Options can cripple a decoder, but then its flag must say so. */
function assertHonest({ bits, valid }, sent) {
  const k = sent.length / valid.length;
  const stride = bits.length / valid.length;
  valid.forEach((flag, block) => {
    const got = blocksOf(bits, stride, block).subarray(0, k);
    ok(!flag || isSame(got, blocksOf(sent, k, block)), "wrong bits are marked valid");
  });
}

const exercises = {
  matcher(matcher, random, given) {
    const { n, k, pmf } = matcher;
    const bits = twoBlocks(k, random);
    const symbols = matcher.encode(bits);
    const back = matcher.decode(symbols);
    if (isUnproven(given)) ok(isSame(matcher.encode(back.bits), symbols), "it gives bits of another word");
    else assertBack(back, bits);
    const word = symbols.slice(n).reverse();
    if (random.below(2)) word[random.below(n)] = random.below(pmf.length);
    const decoded = matcher.decode(word);
    assertFlagged(decoded, k);
    // A syndrome matcher sends any word that is given as its own reference.
    const isSent = matcher.spec.type === "syndromeMatcher" || isSame(matcher.encode(decoded.bits), word);
    equal(decoded.valid[0], Number(isSent), "valid is not 1 exactly for the words that it sends");
  },

  code(code, random) {
    const bits = twoBlocks(code.k, random);
    const words = code.encode(bits);
    ok(code.isCodeword(words.subarray(code.n)), "it encodes to no codeword");
    // Digits above 1 are decoded only as a level of a lattice.
    if (code.q > 2) return;
    const linear = code.code ?? code;
    const decoder = decoderOf(linear);
    assertHonest(decoder.decode(Float32Array.from(words, (bit) => 8 - 16 * bit)), bits);
    assertFlagged(decoder.decode(rubbish(code.n, random)), linear.k);
  },

  link(link, random) {
    const bits = twoBlocks(link.k, random);
    const samples = isInterfered(link) ? transmitInterfered(link, bits, random) : link.transmit(bits);
    ok(samples.every(Number.isFinite), "it sends samples that are not finite");
    assertHonest(link.receive(samples, { snrDb: 40 }), bits);
    assertFlagged(link.receive(rubbish(link.n, random), { snrDb: pick([-200, 10, 200, undefined], random) }), link.k);
  },

  codebook(book, random) {
    // Some can test a word at any size, but refuse to count or number too many.
    const [n, size] = [book.n, unlessRefused(() => book.size)];
    book.has(rubbish(n, random));
    if (size === 0n) return equal([...book].length, 0);
    if (size === undefined || !unlessRefused(() => book.unrank(0n))) return;
    const drawn = bigintFromBits(random.fillBits(new Uint8Array(bitLength(size) + 8))) % size;
    for (const index of [0n, drawn, size - 1n]) equal(book.rank(book.unrank(index)), index);
    const word = book.unrank(drawn).reverse();
    if (book.has(word)) ok(isSame(book.unrank(book.rank(word)), word), "a word has the rank of another");
    if (!book.k) return;
    const bits = twoBlocks(book.k, random);
    const words = book.encode(bits);
    // A singular code says itself that two words share a signal.
    if (!book.singular) assertBack(decodeWords(book, words), bits);
    if ("rateLoss" in book) exercises.matcher(book, random, book.spec);
    else assertFlagged(decodeReceived(book, rubbish(n, random)), book.k);
  },

  constellation(constellation, random) {
    const { n, k } = constellation;
    const bits = twoBlocks(k, random);
    const samples = constellation.encode(bits);
    assertBack(constellation.decode(samples), bits);
    const point = samples.slice(n).reverse();
    const decoded = constellation.decode(point);
    equal(decoded.valid[0], Number(isSame(constellation.encode(decoded.bits), point)), "valid is not exact");
    assertFlagged(constellation.decode(rubbish(n, random)), k);
  },

  quantizer(quantizer, random) {
    const { n, k } = quantizer;
    // Zeros and ones suit every source.
    const bits = quantizer.encode(random.fillBits(new Uint8Array(n)));
    equal(bits.length, k);
    assertNoNaN(quantizer.decode(bits));
    assertNoNaN(quantizer.decode(twoBlocks(k, random)));
    const extreme = rubbish(n, random).map((value) => (Number.isFinite(value) ? value : 0));
    assertNoNaN(unlessRefused(() => quantizer.decode(quantizer.encode(extreme))));
  },

  parser(parser, random) {
    const bits = twoBlocks(40, random);
    const symbols = parser.encode(bits);
    const decoded = parser.decode(symbols);
    assertBack({ ...decoded, bits: decoded.bits.subarray(0, bits.length) }, bits);
    const other = parser.decode(symbols.reverse());
    ok(!other.valid[0] || isSame(parser.encode(other.bits), symbols), "symbols that it never sends are valid");
  },
};

/** Throws unless `spec` is refused or gives a codec that works, which is then returned. */
export function exercise(spec, random) {
  const codec = unlessRefused(() => fromSpec(spec));
  if (!codec) return undefined;
  deepStrictEqual(JSON.parse(JSON.stringify(codec.spec)), codec.spec);
  assertNoNaN(codec, "codec");
  exercises[registry.get(codec.spec.type).kind](codec, random, spec);
  return codec;
}
