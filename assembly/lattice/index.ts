export { closestCubic } from "./lattices/cubic";
export { closestLeech } from "./lattices/leech";
export { wrappedLlrs } from "./voronoi/levels/wrapped";
export {
  descentWork as shellClustersDecodeWork,
  descentWork as shellClustersEncodeWork,
  descentWork as shellTableDecodeWork,
  descentWork as shellTableEncodeWork,
  descentWork as shellVoronoiDecodeWork,
  descentWork as shellVoronoiEncodeWork,
} from "./shells/addressing/descent";
export { shellVoronoiDecode, shellVoronoiEncode } from "./shells/addressing/reduction";
export { shellClustersDecode, shellClustersEncode } from "./shells/addressing/selectors";
export { shellTableDecode, shellTableEncode } from "./shells/addressing/table";
