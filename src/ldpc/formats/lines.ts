import { describe, type ErrorCode, ShapecodeError } from "../../core/errors.js";
import { MAX_COLUMNS } from "../codes/graph.js";

/** A line that has numbers on it. */
export interface Line {
  /** Counted from 1, as editors do. */
  readonly number: number;
  readonly values: number[];
}

/** What a file says. */
export interface Matrix {
  readonly n: number;
  readonly checks: ArrayLike<number>[];
  readonly punctured: readonly number[];
}

/** Also 3.0e+00, as MATLAB and NumPy write an integer. */
const DECIMAL = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;

export function faultAt(line: number, message: string, code: ErrorCode = "INVALID_INPUT"): ShapecodeError {
  return new ShapecodeError(code, `parseCode: line ${line}: ${message}`);
}

/** Refuses a size from a header. */
export function requireSize(line: Line, name: string, size: number, least: number, most: number): void {
  if (size < least) throw faultAt(line.number, `${name} must be at least ${least}, got ${size}`);
  if (size > most) throw faultAt(line.number, `${name} can be at most ${most}, got ${size}`, "TOO_LARGE");
}

function integerOf(word: string, line: number): number {
  // Tables copied from a standard have typeset minus signs, or a bare dash for -1.
  const plain = word.replace(/^[\u2010-\u2014\u2212]/, "-");
  const value = plain === "-" ? -1 : DECIMAL.test(plain) ? Number(plain) : NaN;
  if (Math.trunc(value) === value) return value;
  throw faultAt(line, `expected an integer, got ${describe(word)}; a comment must begin with #, % or //`);
}

/** The numbers of a text, a line at a time, so that a bad header costs nothing however much follows it. */
export class LineReader {
  readonly #text: string;
  readonly #line = /([^\r\n]*)(?:\r{0,2}\n|\r|$)/y;
  #number = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** The next line with numbers, past blank ones and comments. */
  next(): Line | undefined {
    while (this.#line.lastIndex < this.#text.length) {
      const [, text] = this.#line.exec(this.#text) as RegExpExecArray;
      const number = ++this.#number;
      const values: number[] = [];
      for (const [word] of text.split(/#|%|\/\//, 1)[0].matchAll(/[^\s,;]+/g)) {
        if (values.length === MAX_COLUMNS) throw faultAt(number, `it has over ${MAX_COLUMNS} numbers`, "TOO_LARGE");
        values.push(integerOf(word, number));
      }
      if (values.length > 0) return { number, values };
    }
    return undefined;
  }

  /** The next line, which must be there. */
  need(what: string): Line {
    const line = this.next();
    if (line) return line;
    throw this.cutOff(what);
  }

  cutOff(what: string): ShapecodeError {
    return faultAt(Math.max(1, this.#number), `the file ends before ${what}`);
  }
}
