export { insertSymbol, removeSymbol } from "./subsets/stages";
export { appendDigits, translateSymbols } from "./streams/kernels";
export { framedDecode, framedEncode } from "./prefix-free/framing";
export { parseCodewords, writeCodewords } from "./prefix-free/parse";
export { markWordEnds } from "./prefix-free/split";
export {
  arithmeticDecode,
  arithmeticEncode,
  arithmeticWork as arithmeticDecodeWork,
  arithmeticWork as arithmeticEncodeWork,
} from "./arithmetic/kernels";
export { packResidues, unpackResidues } from "./sign-bit/residues";
export { switchWords, unswitchWords } from "./sign-bit/switch";
export { logCcdmDecode, logCcdmDecodeWork, logCcdmEncode, logCcdmEncodeWork } from "./log-ccdm/kernels";
export {
  halvingDecode,
  halvingEncode,
  halvingWork as halvingDecodeWork,
  halvingWork as halvingEncodeWork,
} from "./shells/halving-kernels";
