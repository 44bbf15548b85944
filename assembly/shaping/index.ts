export { ccdmDecode, ccdmEncode, ccdmWork as ccdmDecodeWork, ccdmWork as ccdmEncodeWork } from "./ccdm";
export {
  trellisDecode,
  trellisEncode,
  trellisWork as trellisDecodeWork,
  trellisWork as trellisEncodeWork,
} from "./trellis/kernels";
