export { askDemap } from "./demap";
export { askModulate, fromGrayBits, toGrayBits } from "./labels";
export { addNoise } from "./noise";
export { estimateNoise, estimateNoiseWork } from "./noise-estimate";
export { decideTopLevel, demapLevel } from "./multistage";
export { fadingDemap, fadingDemapWork } from "./fading/demap";
