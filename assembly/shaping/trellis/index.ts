export {
  trellisDecode,
  trellisEncode,
  trellisWork as trellisDecodeWork,
  trellisWork as trellisEncodeWork,
} from "./kernels";
