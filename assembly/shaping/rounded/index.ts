export {
  roundedDecode,
  roundedEncode,
  roundedWork as roundedDecodeWork,
  roundedWork as roundedEncodeWork,
} from "./kernels";
