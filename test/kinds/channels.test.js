import { expect, test } from "vitest";
import { countBatch } from "../../src/link/batches.js";
import { channels } from "../../src/sim/channels/index.js";
import { fromSpec } from "../../src/sim/index.js";
import { registry } from "../../src/sim/registry/index.js";
import { smallestSpec } from "./specs.js";

const FRAMES = 4;
const quiet = { awgn: { snrDb: 60 }, symmetric: { crossover: 0 }, edit: {}, "power-line": {} };

// A quantizer takes samples and a parser has no blocks, so neither has an error rate.
const senders = [...registry]
  .filter(([, { kind }]) => kind !== "quantizer" && kind !== "parser")
  .map(([type]) => [type, fromSpec(smallestSpec(type))])
  .filter(([, codec]) => codec.k > 0);

test.each(senders)("%s has a channel, and crosses each of its channels when they are quiet", (_, codec) => {
  const fitting = channels.filter((channel) => channel.carrierOf(codec));
  expect(fitting).not.toEqual([]);
  for (const { name, carrierOf } of fitting) {
    const { send } = carrierOf(codec).at(quiet[name]);
    expect(countBatch(send, codec.k, [1, 0], FRAMES), name).toMatchObject({ frames: FRAMES, frameErrors: 0 });
  }
});
