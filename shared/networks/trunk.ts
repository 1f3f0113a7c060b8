/** The part of a network that reads a grid, with its defaults filled in. The API sizes it, and workers build it. */
import type { GridNetwork, Network, Normalization } from '../contracts/networks.ts';
import { CredenceError } from '../errors.ts';
import type { Grid } from './grid.ts';

export type Trunk = ConvolutionalTrunk | TransformerTrunk;

export interface ConvolutionalTrunk {
  type: 'cnn' | 'resnet' | 'unet';
  grid: Grid;
  /** For each stage. */
  channels: number[];
  kernelSize: number;
  /** Residual blocks in each stage. */
  blocks: number;
}

export interface TransformerTrunk {
  type: 'vit';
  grid: Grid;
  patchSize: number;
  tokenSize: number;
  heads: number;
  blocks: number;
}

/** A height and a width. */
export type Extent = [number, number];

/** The dense layers after a trunk. */
export const DEFAULT_HEAD = [64];

/** By default, pooling and patches bring a grid down to this many places. */
const FEW_PLACES = 16;
const [FIRST_CHANNELS, MOST_CHANNELS] = [16, 64];

export function trunkOf(network: GridNetwork, grid: Grid): Trunk {
  if (network.type === 'vit') {
    const { patchSize = defaultPatchSize(grid), tokenSize = 48, heads = 4, blocks = 2 } = network;
    if (tokenSize % heads === 0) return { type: 'vit', grid, patchSize, tokenSize, heads, blocks };
    throw new CredenceError(
      'invalid-request',
      `"network.tokenSize" must be a multiple of "network.heads", which is ${heads}, and ${tokenSize} is not.`,
    );
  }
  const isSeries = grid.height === 1 || grid.width === 1;
  const { type, channels = defaultChannels(network, grid), kernelSize = isSeries ? 5 : 3 } = network;
  if (kernelSize % 2 === 0) {
    throw new CredenceError('invalid-request', `"network.kernelSize" must be an odd number, not ${kernelSize}.`);
  }
  return { type, grid, channels, kernelSize, blocks: network.type === 'resnet' ? (network.blocks ?? 1) : 0 };
}

/** Undefined for none. */
export function normalizationOf(network: Network): Exclude<Normalization, { type: 'none' }> | undefined {
  if (network.type === 'linear' || network.type === 'vit') return undefined;
  const { normalization = { type: network.type === 'mlp' ? 'none' : 'batch-norm' } as Normalization } = network;
  return normalization.type === 'none' ? undefined : normalization;
}

function defaultChannels({ type }: GridNetwork, grid: Grid): number[] {
  let poolings = 1;
  while (placesOf(pooledExtent(grid, poolings)) > FEW_PLACES) poolings++;
  // A U-Net pools between its stages, and the others in each.
  const stages = type === 'unet' ? poolings + 1 : poolings;
  return Array.from({ length: stages }, (_, stage) => Math.min(FIRST_CHANNELS * 2 ** stage, MOST_CHANNELS));
}

function defaultPatchSize(grid: Grid): number {
  let side = 1;
  while (placesOf(dividedExtent(grid, side)) > FEW_PLACES) side++;
  return side;
}

export const placesOf = ([height, width]: Extent): number => height * width;

/** How many squares cover a grid, down and across. */
export function dividedExtent({ height, width }: Grid, side: number): Extent {
  return [Math.ceil(height / side), Math.ceil(width / side)];
}

export function pooledExtent(grid: Grid, poolings: number): Extent {
  return dividedExtent(grid, 2 ** poolings);
}

/** A filter does not reach along a side of one place. */
export function windowOn([height, width]: Extent, kernelSize: number): Extent {
  return [height > 1 ? kernelSize : 1, width > 1 ? kernelSize : 1];
}

export function patchOf({ grid, patchSize }: TransformerTrunk): Extent {
  return [Math.min(patchSize, grid.height), Math.min(patchSize, grid.width)];
}

/** Whether a network answers each of its targets from the place of the same number. */
export function answersByPlace({ type, grid }: Trunk, targets: number): boolean {
  return type === 'unet' && targets === grid.width;
}
