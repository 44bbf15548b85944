export { ccdmDecode, ccdmEncode, ccdmWork as ccdmDecodeWork, ccdmWork as ccdmEncodeWork } from "./ccdm";
export { essDecode, essEncode, essWork as essDecodeWork, essWork as essEncodeWork } from "./ess";
