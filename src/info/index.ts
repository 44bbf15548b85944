export { maxwellBoltzmann, type MaxwellBoltzmannOptions } from "./maxwell-boltzmann.js";
export { divergence, entropy } from "./pmf.js";
export { quantizePmf } from "./quantize-pmf.js";
