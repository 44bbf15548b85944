export { closestCubic } from "./lattices/cubic";
export { closestLeech } from "./lattices/leech";
export { wrappedLlrs } from "./voronoi/levels/wrapped";
