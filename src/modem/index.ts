export {
  type AskDemapper,
  askDemapper,
  type AskDemapperOptions,
  type AskModulator,
  askModulator,
  type AskModulatorOptions,
  type DemapOptions,
} from "./ask.js";
export { type SymbolChannel, symmetricChannel, type SymmetricChannelOptions } from "./symmetric.js";
export { awgnChannel, type AwgnChannelOptions, type Channel } from "./awgn.js";
export {
  blockFadingChannel,
  type BlockFadingChannelOptions,
  type Faded,
  type FadingChannel,
} from "./fading/channel.js";
export {
  type PilotDemapper,
  pilotDemapper,
  type PilotDemapperOptions,
  type PilotOptions,
  pilotPosteriors,
  type PilotPosteriorsOptions,
} from "./fading/pilots.js";
export { editChannel, type EditChannelOptions } from "./edit.js";
export { type PowerLineChannel, powerLineChannel, type PowerLineChannelOptions } from "./power-line/channel.js";
export { fskDetect, type FskDetectOptions, type FskRule } from "./power-line/detect.js";
export { type FrameShape, type PowerLineNoise } from "./power-line/noise.js";
