/** The size of a network, reckoned closely enough for the limits at submission. */
import {
  type ConvolutionalTrunk,
  dividedExtent,
  patchOf,
  placesOf,
  pooledExtent,
  type TransformerTrunk,
  type Trunk,
  windowOn,
} from './trunk.ts';

export interface TrunkSize {
  weights: number;
  /** The values that one row gives rise to. */
  activations: number;
  /** How many it hands to the dense layers. */
  outputs: number;
}

export function denseWeights(widths: number[]): number {
  return widths.slice(1).reduce((sum, width, layer) => sum + (widths[layer] + 1) * width, 0);
}

export function sizeOfTrunk(trunk: Trunk): TrunkSize {
  return trunk.type === 'vit' ? sizeOfTransformer(trunk) : sizeOfConvolutions(trunk);
}

function sizeOfConvolutions({ type, grid, channels, kernelSize, blocks }: ConvolutionalTrunk): TrunkSize {
  const size = { weights: 0, activations: 0 };
  function add(inputs: number, filters: number, poolings: number, count = 1): void {
    const extent = pooledExtent(grid, poolings);
    const reads = inputs * placesOf(windowOn(extent, kernelSize));
    size.weights += count * (reads + 1) * filters;
    size.activations += count * (reads + filters) * placesOf(extent);
  }
  for (const [stage, filters] of channels.entries()) {
    add(channels[stage - 1] ?? grid.arrays * grid.channels, filters, stage);
    add(filters, filters, stage + 1, 2 * blocks);
    if (type !== 'unet') continue;
    const deeper = channels[stage + 1];
    add(filters, filters, stage, deeper ? 2 : 1);
    if (deeper) add(filters + deeper, filters, stage);
  }
  const places = type === 'cnn' ? placesOf(pooledExtent(grid, channels.length)) : 1;
  return { ...size, outputs: places * channels[type === 'unet' ? 0 : channels.length - 1] };
}

function sizeOfTransformer(trunk: TransformerTrunk): TrunkSize {
  const { grid, patchSize, tokenSize, heads, blocks } = trunk;
  const tokens = placesOf(dividedExtent(grid, patchSize));
  const patchValues = grid.arrays * grid.channels * placesOf(patchOf(trunk));
  return {
    weights: tokenSize * (patchValues + tokens + 8 * (tokenSize + 1) * blocks),
    activations: tokens * (patchValues + blocks * (12 * tokenSize + heads * tokens)),
    outputs: tokenSize,
  };
}
