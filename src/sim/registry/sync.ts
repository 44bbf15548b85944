import { crossBifixFreeCode, crossBifixFreeOptions } from "../../sync/cross-bifix/code.js";
import {
  fibonacciGrayCode,
  fibonacciGrayOptions,
  reflectedGrayCode,
  reflectedGrayOptions,
} from "../../sync/gray/lists.js";
import { overlapFreeCode, overlapFreeOptions } from "../../sync/overlap/code.js";
import { entry } from "./entry.js";

export const syncEntries = {
  crossBifixFreeCode: entry("codebook", crossBifixFreeCode, crossBifixFreeOptions),
  overlapFreeCode: entry("codebook", overlapFreeCode, overlapFreeOptions),
  fibonacciGrayCode: entry("codebook", fibonacciGrayCode, fibonacciGrayOptions),
  reflectedGrayCode: entry("codebook", reflectedGrayCode, reflectedGrayOptions),
};
