import * as v from "valibot";
import { asFloats, type Numbers } from "../../core/arrays.js";
import { ShapecodeError } from "../../core/errors.js";
import { integer, parseOptions } from "../../core/options.js";
import { ldpcCodeOption, structureOf } from "../codes/code.js";
import { decoderChoices } from "./choices.js";
import type { LdpcDecoderOptions } from "./decoder.js";
import { SlidingWindow, windowingOf } from "./window.js";

export interface WindowDecoderStreamOptions extends LdpcDecoderOptions {
  window: number;
}

export interface DecodedPosition {
  /** Its number in the chain. Each frame counts from 0. */
  position: number;
  /** Its part of the message. */
  bits: Uint8Array;
  /** Its part of the word. */
  word: Uint8Array;
  /** Whether the frame is free of faults so far. At the last position this is the frame's `valid`. */
  valid: boolean;
  iterations: number;
}

const schema = v.strictObject({ code: ldpcCodeOption(), ...decoderChoices.entries, window: integer(1) });

/**
 * `ldpcDecoder` with `window` as a web stream. LLRs go in, frame after frame and in pieces of any length, and each
 * position comes out as soon as its window is full. Only one window is held.
 * @throws ShapecodeError from the stream, if it ends inside a frame.
 * @example for await (const { bits } of llrs.pipeThrough(windowDecoderStream({ code, window: 8 }))) use(bits);
 */
export function windowDecoderStream(options: WindowDecoderStreamOptions): TransformStream<Numbers, DecodedPosition> {
  const owner = "windowDecoderStream";
  const { code, ...choices } = parseOptions(owner, schema, options);
  const { information, matching } = structureOf(code);
  if (matching) {
    throw new ShapecodeError("MISMATCH", `${owner}: code must be a coupledCode as it is, got a ${code.spec.type}`);
  }
  const windowing = windowingOf(owner, code, choices, choices.window);
  const { positions, positionColumns } = windowing;
  let slider = new SlidingWindow(windowing, 1);
  const held = new Float32Array(slider.width);
  let [filled, emitted, valid] = [0, 0, true];

  function decide(): DecodedPosition {
    const { position } = slider;
    const { word, ...outcome } = slider.decide(() => held);
    held.copyWithin(0, positionColumns);
    filled -= positionColumns;
    const [first, from] = [position * positionColumns, emitted];
    while (information[emitted] < first + positionColumns) emitted++;
    const bits = Uint8Array.from(information.subarray(from, emitted), (column) => word[column - first]);
    valid &&= outcome.valid[0] === 1;
    const decoded = { position, bits, word, valid, iterations: outcome.iterations[0] };
    if (slider.position === positions) [slider, emitted, valid] = [new SlidingWindow(windowing, 1), 0, true];
    return decoded;
  }

  return new TransformStream({
    transform(chunk, controller) {
      for (let llrs = asFloats("chunk", chunk); llrs.length > 0;) {
        const taken = llrs.subarray(0, slider.width - filled);
        held.set(taken, filled);
        filled += taken.length;
        llrs = llrs.subarray(taken.length);
        while (filled === slider.width) controller.enqueue(decide());
      }
    },
    flush() {
      if (filled === 0 && slider.position === 0) return;
      const got = `the last has ${slider.position * positionColumns + filled}`;
      throw new ShapecodeError("BAD_LENGTH", `${owner}: LLRs must be whole frames of ${code.n} values, and ${got}`);
    },
  });
}
