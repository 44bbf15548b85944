export { viterbi, viterbiWork } from "./trellis/viterbi";
export { ldgmPropagate, ldgmPropagateWork } from "./ldgm/search/propagate";
