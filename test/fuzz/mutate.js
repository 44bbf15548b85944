// Near misses of good input: copies of a value with one field or item changed.
import { isList } from "../../src/core/arrays.js";

/** Any SHAPECODE_FUZZ above 1 is another seed, makes more trials, and adds sizes that are allowed but slow. */
export const effort = Number(process.env.SHAPECODE_FUZZ ?? 1);

const ILL_TYPED = [undefined, null, "1", true, 1n, {}, [], [[]], [[0], [0, 1]], [null]];
const EDGES = [0, 1, 2, 3, -1, 0.5, 1e-300, 2 ** 31, 2 ** 32, Number.MAX_SAFE_INTEGER, 1e300, Infinity, NaN];
const LARGE = effort > 1 ? [31, 32, 33, 64, 255, 256, 257, 4096, 65536, 2 ** 20, 2 ** 31 - 1] : [];
const OTHER_CODECS = [
  "wifi-648-1/2",
  { type: "parityCheckCode", n: 2, checks: [[0, 1]] },
  { type: "polarCode", n: 8, frozen: [0] },
  { type: "uniformMatcher", n: 1 },
  { type: "ccdm", composition: [1, 0, 1] },
  { type: "reflectedGrayCode", n: 2, q: 3 },
  { type: "bchCode", n: 7, distance: 3 },
  { type: "franaszekMatcher" },
  { type: "uniformLink", code: "wifi-648-1/2", ask: 2 },
];

const isPlain = (value) => value?.constructor === Object && !("spec" in value && "n" in value);

/** What a valibot schema itself suggests: its choices and its bounds. */
function hintsOf(schema = {}) {
  if (schema.holds) return OTHER_CODECS;
  if (schema.type === "boolean") return [true, false];
  if (schema.type === "picklist") return schema.options.filter((choice) => effort > 1 || !(choice > 2000));
  if (schema.type === "min_value" || (schema.type === "max_value" && effort > 1)) return [schema.requirement];
  return [...(schema.pipe?.slice(1) ?? []), ...(schema.options ?? [])].flatMap(hintsOf);
}

function replacementsOf(value) {
  if (typeof value === "number") return [...EDGES, ...LARGE, value - 1, value + 1, 2 * value];
  if (typeof value === "bigint") return [0n, -1n, value + 1n, 1n << 4096n, 0.5];
  if (typeof value === "string") return ["", "0", "constructor", value.slice(1), value + value];
  if (!isList(value)) return [...EDGES, ...LARGE];
  const items = [...value];
  const filled = (item, length = items.length) => new Array(length).fill(item);
  const lists = [items.slice(1), items.slice(0, 1), items.toReversed(), [...items, ...items.slice(-1)]];
  const longest = typeof items[0] === "number" ? 4096 : 64;
  const long = LARGE.filter((length) => length <= longest).map((length) => filled(items[0], length));
  return [0, ...lists, ...[items[0], 0, 1, 1e-300, 1e308].map((item) => filled(item)), ...long];
}

/**
 * Every mutant of `value`, as a function that makes it.
 * @param schemaOf - The options schema of a nested spec. It adds the options that the spec leaves out.
 */
export function mutationsOf(value, schemaOf = () => undefined, schema = undefined) {
  schema = schema?.wrapped ?? schema;
  const within = (key, part, put) => mutationsOf(value[key], schemaOf, part).map((make) => () => put(make()));
  const whole = [...ILL_TYPED, ...replacementsOf(value), ...hintsOf(schema)].map((other) => () => other);
  if (isList(value) && value.length > 0) {
    const item = schema?.pipe?.at(-1).item;
    const ends = [...new Set([0, value.length - 1])];
    return [...whole, ...ends.flatMap((at) => within(at, item, (other) => [...value].with(at, other)))];
  }
  // A nested codec has trials of its own, so the quick form only swaps it for others.
  if (!isPlain(value) || (schema?.holds && effort === 1)) return whole;
  const entries = (schemaOf(value) ?? schema)?.entries ?? {};
  const names = Object.keys({ ...value, ...entries });
  return [...whole, ...names.flatMap((name) => within(name, entries[name], (other) => ({ ...value, [name]: other })))];
}

export const pick = (items, random) => items[random.below(items.length)];

export function shuffled(items, random) {
  const keyed = items.map((item) => [random.uniform(), item]);
  return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** A copy of some bytes or samples with a stretch cut out, repeated, or replaced by one of `fillers`. */
export function damaged(values, fillers, random) {
  const from = random.below(values.length);
  const to = from + random.below(pick([2, 8, values.length], random));
  const middle = pick([[], [...values.slice(from, to), ...values.slice(from, to)], ...fillers], random);
  return values.constructor.from([...values.slice(0, from), ...middle, ...values.slice(to)]);
}
