export {
  crossBifixRank,
  crossBifixUnrank,
  crossBifixWork as crossBifixRankWork,
  crossBifixWork as crossBifixUnrankWork,
} from "./cross-bifix/ranking";
export { findWords } from "./cross-bifix/search";
