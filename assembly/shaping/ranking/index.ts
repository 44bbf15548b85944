export { mapIntegers, mapIntegersWork } from "./affine";
export {
  multisetRank,
  multisetUnrank,
  multisetWork as multisetRankWork,
  multisetWork as multisetUnrankWork,
} from "./multiset";
export { pascalRank, pascalUnrank, pascalWork as pascalRankWork, pascalWork as pascalUnrankWork } from "./pascal";
