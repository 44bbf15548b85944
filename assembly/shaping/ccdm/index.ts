export { ccdmDecode, ccdmEncode, ccdmWork as ccdmDecodeWork, ccdmWork as ccdmEncodeWork } from "./kernels";
