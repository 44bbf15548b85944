import * as v from "valibot";
import { fromDecibels } from "../../core/math/portable.js";
import { integer, isRecord, oneOf, real } from "../../core/options.js";
import { gaussianLimit } from "../channels/awgn.js";
import { parseJson } from "../json.js";
import { type Curve, figuresOf, RESULT_VERSION, stopReasons } from "./curve.js";
import { amountField, countField, finiteField, parseStored, requireVersion } from "../stored.js";
import { stretchField } from "./stretches.js";

const rate = real(0, 1);
const interval = v.tuple([rate, rate]);

const firstPoint = v.looseObject({
  snrDb: finiteField,
  ebN0Db: finiteField,
  frames: integer(1),
  frameErrors: countField,
  undetectedErrors: countField,
  bits: countField,
  bitErrors: countField,
  frameErrorRate: rate,
  bitErrorRate: rate,
  meanIterations: amountField,
  stoppedBy: oneOf(stopReasons),
});

/** As the first release wrote it: always over the SNR, with no intervals and no times. */
const firstCurve = v.looseObject({
  version: v.literal(RESULT_VERSION),
  link: v.string(),
  spec: v.looseObject({ type: v.string() }),
  seed: countField,
  points: v.pipe(v.array(firstPoint), v.nonEmpty("at least one point")),
});

const point = v.pipe(
  v.looseObject({
    ...firstPoint.entries,
    value: finiteField,
    snrDb: v.optional(finiteField),
    ebN0Db: v.optional(finiteField),
    frames: countField,
    frameErrorInterval: interval,
    bitErrorInterval: interval,
    seconds: amountField,
    bitsPerSecond: amountField,
    stretches: v.optional(v.array(stretchField)),
  }),
  v.check(
    ({ frames, stretches }) => (stretches?.reduce((total, stretch) => total + stretch[1], 0) ?? frames) === frames,
    "a point whose stretches hold all its frames",
  ),
);

const curve = v.pipe(
  v.looseObject({
    ...firstCurve.entries,
    n: integer(1),
    k: integer(1),
    channel: v.string(),
    parameter: v.string(),
    settings: v.looseObject({}),
    limits: v.optional(v.looseObject({ maxFrames: integer(1), maxFrameErrors: integer(1) })),
    capacityLimit: v.optional(finiteField),
    target: v.optional(v.looseObject({ frameErrorRate: rate, value: v.nullable(finiteField) })),
    shard: v.optional(v.looseObject({ index: integer(1), count: integer(1), values: v.array(finiteField) })),
    points: v.array(point),
  }),
  v.check(
    ({ shard, limits, points }) =>
      !shard ||
      (shard.index <= shard.count &&
        !!limits &&
        points.every((item, i) => item.stretches && item.value === shard.values[i])),
    "a whole shard",
  ),
);

/** Works out the fields that have been added since. */
function completed(old: v.InferOutput<typeof firstCurve>): Curve {
  const [{ bits, frames, snrDb, ebN0Db }] = old.points;
  const k = bits / frames;
  const n = Math.round((2 * k) / fromDecibels(snrDb - ebN0Db));
  const points = old.points.map((item) => {
    // How the bit errors were spread was not kept: each wrong frame is given an equal share.
    const squaredBitErrors = item.bitErrors ** 2 / Math.max(1, item.frameErrors);
    return { ...figuresOf({ ...item, squaredBitErrors, iterations: 0 }, k, 0), ...item, value: item.snrDb };
  });
  const capacityLimit = gaussianLimit({ n, k }, "snrDb");
  return { ...old, n, k, channel: "awgn", parameter: "snrDb", settings: {}, capacityLimit, points };
}

export function checkedCurves(stored: unknown): Curve[] {
  const what = "simulation results";
  const curves = parseStored(what, v.pipe(v.array(v.unknown()), v.nonEmpty("at least one curve")), stored);
  return curves.map((item) => {
    requireVersion(what, item, RESULT_VERSION);
    const isFirst = isRecord(item) && !("channel" in item);
    return parseStored(what, curve, isFirst ? completed(parseStored(what, firstCurve, item)) : item) as Curve;
  });
}

/**
 * Reads what `shapecode simulate --json` printed, in this release or an earlier one.
 * @throws ShapecodeError that names the field at fault.
 */
export function parseResults(text: string | Uint8Array): Curve[] {
  return checkedCurves(parseJson(text));
}
