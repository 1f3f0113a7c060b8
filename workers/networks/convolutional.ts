/** Trunks of convolutions. Between layers, a grid is [particles, channels, places × rows]. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { type ConvolutionalTrunk, type Extent, placesOf, pooledExtent, windowOn } from '../../shared/networks/trunk.ts';
import { convolve, maxPool, upsample } from '../engine/convolution.ts';
import { tf } from '../engine/tensorflow.ts';
import { atPlaces, composite, fixed, type Layer, linear, residual, sequence } from './layers.ts';
import { activated, type Style } from './normalisation.ts';

/**
 * Each stage halves the grid. With `blocks`, this is the residual network of He et al., "Deep Residual Learning for
 * Image Recognition", with pooling in place of strides.
 */
export function pooledStages({ grid, channels, kernelSize, blocks }: ConvolutionalTrunk, style: Style): Layer {
  const stages = channels.flatMap((filters, stage) => {
    const inputs = channels[stage - 1] ?? grid.arrays * grid.channels;
    const [before, after] = [pooledExtent(grid, stage), pooledExtent(grid, stage + 1)];
    return [
      convolution(inputs, filters, before, kernelSize),
      // Pooling first leaves a quarter of the places to normalise and activate.
      fixed(onGrid(before, maxPool)),
      atPlaces(placesOf(after), activated(inputs * placesOf(windowOn(before, kernelSize)), filters, style)),
      ...Array.from({ length: blocks }, () => residual(twoConvolutions(filters, filters, after, kernelSize, style))),
    ];
  });
  return sequence(...stages);
}

/** Ronneberger, Fischer and Brox, "U-Net: Convolutional Networks for Biomedical Image Segmentation", from a stage down. */
export function unet(trunk: ConvolutionalTrunk, style: Style, stage = 0): Layer {
  const { grid, channels, kernelSize } = trunk;
  const [extent, coarser] = [pooledExtent(grid, stage), pooledExtent(grid, stage + 1)];
  const inputs = channels[stage - 1] ?? grid.arrays * grid.channels;
  const down = twoConvolutions(inputs, channels[stage], extent, kernelSize, style);
  if (stage === channels.length - 1) return down;
  const deeper = sequence(
    fixed(onGrid(extent, maxPool)),
    unet(trunk, style, stage + 1),
    fixed(onGrid(coarser, (x) => upsample(x, extent))),
  );
  const withSkip = composite([deeper], (x, [context]) => tf.concat([x, context(x)], 1));
  const up = twoConvolutions(channels[stage] + channels[stage + 1], channels[stage], extent, kernelSize, style);
  return sequence(down, withSkip, up);
}

function twoConvolutions(inputs: number, filters: number, extent: Extent, kernelSize: number, style: Style): Layer {
  const layers = [inputs, filters].flatMap((channels) => [
    convolution(channels, filters, extent, kernelSize),
    atPlaces(placesOf(extent), activated(channels * placesOf(windowOn(extent, kernelSize)), filters, style)),
  ]);
  return sequence(...layers);
}

function convolution(channels: number, filters: number, extent: Extent, kernelSize: number): Layer {
  const window = windowOn(extent, kernelSize);
  const reads = channels * placesOf(window);
  return atPlaces(placesOf(extent), {
    units: reads + filters,
    parameters: linear(reads, filters).parameters,
    apply: (x, [weights]) => onGrid(extent, (grid) => convolve(grid, weights, window))(x),
  });
}

/** Lets an operation of the engine see the height and the width. */
function onGrid(extent: Extent, operation: (grid: Tensor) => Tensor): (x: Tensor) => Tensor {
  return (x) => {
    const result = operation(tf.reshape(x, [...x.shape.slice(0, 2), ...extent, -1]));
    return tf.reshape(result, [...result.shape.slice(0, 2), -1]);
  };
}
