import { InvalidArgumentError } from "commander";
import { MAX_POINTS } from "../sim/run/options.js";

export const LINK_HELP = "a preset (see shapecode list) or a spec file";

const MAX_DECIBELS = 200;

export function parseNumber(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError("It must be a number, such as 13.5.");
  return value;
}

export function parseDecibels(text: string): number {
  const value = parseNumber(text);
  if (Math.abs(value) > MAX_DECIBELS) throw new InvalidArgumentError(`It must be within ±${MAX_DECIBELS} dB.`);
  return value;
}

export function positive(text: string): number {
  const value = parseNumber(text);
  if (value <= 0) throw new InvalidArgumentError("It must be above 0.");
  return value;
}

export function positiveOr<Word extends string>(word: Word): (text: string) => number | Word {
  return (text) => (text === word ? word : positive(text));
}

export function integerFrom(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (Number.isSafeInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be an integer ${most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`}.`,
    );
  };
}

function rangeOf(text: string, parse: (text: string) => number): number[] {
  if (!text.includes(":")) return text.split(",").map(parse);
  const parts = text.split(":").map(parse);
  const [from, to, step] = parts;
  const steps = Math.floor((to - from) / step + 1e-9);
  if (parts.length !== 3 || !(steps >= 0 && steps < MAX_POINTS)) {
    throw new InvalidArgumentError(`It must be from:to:step with 1 to ${MAX_POINTS} points, such as 13:14:0.25.`);
  }
  // Rounded, so that 13:14:0.1 gives the same points as typing each one.
  return Array.from({ length: steps + 1 }, (_, i) => Number((from + i * step).toFixed(Math.abs(step) < 1e-4 ? 15 : 9)));
}

/** "13", "13,14.5", or "from:to:step" with both ends included. */
export const parseRange = (text: string): number[] => rangeOf(text, parseNumber);
export const parseDecibelRange = (text: string): number[] => rangeOf(text, parseDecibels);

/** The end of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
