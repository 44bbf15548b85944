export { ccdmDecode, ccdmEncode, ccdmWork as ccdmDecodeWork, ccdmWork as ccdmEncodeWork } from "./ccdm";
export {
  trellisDecode,
  trellisEncode,
  trellisWork as trellisDecodeWork,
  trellisWork as trellisEncodeWork,
} from "./trellis/kernels";
export { mapIntegers, mapIntegersWork } from "./ranking/affine";
export { multisetRank, multisetUnrank, multisetWork as multisetRankWork, multisetWork as multisetUnrankWork } from "./ranking/multiset";
export { pascalRank, pascalUnrank, pascalWork as pascalRankWork, pascalWork as pascalUnrankWork } from "./ranking/pascal";
export { insertSymbol, removeSymbol } from "./subsets/stages";
export { appendDigits, translateSymbols } from "./streams/kernels";
export { framedDecode, framedEncode } from "./prefix-free/framing";
export { parseCodewords, writeCodewords } from "./prefix-free/parse";
export { markWordEnds } from "./prefix-free/split";
export { arithmeticDecode, arithmeticEncode, arithmeticWork as arithmeticDecodeWork, arithmeticWork as arithmeticEncodeWork } from "./arithmetic/kernels";
export { packResidues, unpackResidues } from "./sign-bit/residues";
export { switchWords, unswitchWords } from "./sign-bit/switch";
export { roundedDecode, roundedEncode, roundedWork as roundedDecodeWork, roundedWork as roundedEncodeWork } from "./rounded/kernels";
export { logCcdmDecode, logCcdmDecodeWork, logCcdmEncode, logCcdmEncodeWork } from "./log-ccdm/kernels";
export { halvingDecode, halvingEncode, halvingWork as halvingDecodeWork, halvingWork as halvingEncodeWork } from "./shells/halving-kernels";
