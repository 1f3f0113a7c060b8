/** From the description of a network to its layers. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { type Grid, sizeOfGrid } from '../../shared/networks/grid.ts';
import { dividedExtent, placesOf, pooledExtent, type Trunk } from '../../shared/networks/trunk.ts';
import { tf } from '../engine/tensorflow.ts';
import { pooledStages, unet } from './convolutional.ts';
import { type Embedding, embeddingLayer, sourcesOf } from './embeddings.ts';
import {
  affine,
  atPlaces,
  composite,
  fixed,
  gated,
  type Layer,
  linear,
  rescaling,
  sequence,
  sharedOutputs,
} from './layers.ts';
import { activated, type Style } from './normalisation.ts';
import { transformer } from './transformer.ts';

/** Everything about a network but its weights, as JSON. With no trunk and no hidden layer, it is linear. */
export interface Blueprint extends Style {
  width: number;
  embedding?: Embedding;
  /** Whether each input has a learnt factor. */
  isGated?: boolean;
  /** Reads the first inputs as a grid. The rest join its result, before the hidden layers. */
  trunk?: Trunk;
  /** Whether each place of the grid has a target, which is answered from that place. */
  isByPlace?: boolean;
  hidden: number[];
  outputs: number;
  /** The outputs are [fields, targets, parts]. Default 1. */
  parts?: number;
  /** How many of the last outputs are the same for every row, as a noise that all rows share is. Default 0. */
  shared?: number;
}

/** From [particles, width, rows] to [particles, outputs, rows]. */
export function networkOf(blueprint: Blueprint): Layer {
  const { width, embedding, isGated, trunk, outputs, shared } = blueprint;
  if (shared) return sequence(networkOf({ ...blueprint, outputs: outputs - shared, shared: 0 }), sharedOutputs(shared));
  if (trunk) return gridNetwork(blueprint, trunk);
  const sources = embedding ? sourcesOf(embedding) : [];
  const layers = denseLayers(width + sources.length, outputs, blueprint);
  if (isGated) layers[0] = gated(layers[0], width, sources);
  return sequence(...(embedding ? [embeddingLayer(embedding, width)] : []), ...layers);
}

function denseLayers(inputs: number, outputs: number, blueprint: Blueprint): Layer[] {
  const { hidden } = blueprint;
  const widths = [inputs, ...hidden];
  return [
    ...hidden.map((units, index) => sequence(linear(widths[index], units), activated(widths[index], units, blueprint))),
    affine(widths[hidden.length], outputs, false),
  ];
}

/** A layer whose result is [particles, channels, places × rows]. */
interface Features {
  layer: Layer;
  channels: number;
  places: number;
}

function gridNetwork(blueprint: Blueprint, trunk: Trunk): Layer {
  const { width, isByPlace, outputs, parts = 1 } = blueprint;
  const map = featureMap(trunk, blueprint);
  const { layer, channels, places } = isByPlace ? map : trunk.type === 'cnn' ? flattened(map) : averaged(map);
  const others = width - sizeOfGrid(trunk.grid);
  const body = composite([layer], (x, [read]) => {
    if (others === 0) return read(channelsFirst(x, trunk.grid));
    const [grid, rest] = tf.split(x, [width - others, others], 1);
    const features = read(channelsFirst(grid, trunk.grid));
    return tf.concat([features, tf.tile(rest, [features.shape[0] / rest.shape[0], 1, places])], 1);
  });
  const head = atPlaces(places, sequence(...denseLayers(channels + others, outputs / places, blueprint)));
  if (!isByPlace) return sequence(body, head);
  // Each target was scaled on its own, which weights that all places share could not undo.
  return sequence(
    body,
    head,
    fixed((x) => placesAsTargets(x, places, parts)),
    rescaling(outputs),
  );
}

function featureMap(trunk: Trunk, style: Style): Features {
  const { grid } = trunk;
  if (trunk.type === 'vit') {
    const places = placesOf(dividedExtent(grid, trunk.patchSize));
    return { layer: transformer(trunk, style), channels: trunk.tokenSize, places };
  }
  const { type, channels } = trunk;
  if (type === 'unet') return { layer: unet(trunk, style), channels: channels[0], places: grid.width };
  const places = placesOf(pooledExtent(grid, channels.length));
  return { layer: pooledStages(trunk, style), channels: channels[channels.length - 1], places };
}

function flattened({ layer, channels, places }: Features): Features {
  const flatten = (x: Tensor): Tensor => tf.reshape(x, [x.shape[0], channels * places, -1]);
  return { layer: sequence(layer, fixed(flatten)), channels: channels * places, places: 1 };
}

function averaged({ layer, channels, places }: Features): Features {
  const average = (x: Tensor): Tensor => tf.mean(tf.reshape(x, [x.shape[0], channels, places, -1]), 2);
  return { layer: sequence(layer, fixed(average)), channels, places: 1 };
}

/** From a grid's inputs, [particles, inputs, rows], to [particles, channels, places × rows]. */
export function channelsFirst(x: Tensor, { arrays, height, width, channels }: Grid): Tensor {
  const planes = tf.transpose(tf.reshape(x, [x.shape[0] * arrays, height * width, channels, -1]), [0, 2, 1, 3]);
  return tf.reshape(planes, [x.shape[0], arrays * channels, -1]);
}

/** From [particles, fields × parts, places × rows] to [particles, fields × places × parts, rows]. */
function placesAsTargets(x: Tensor, places: number, parts: number): Tensor {
  const rows = (x.shape[2] as number) / places;
  return tf.reshape(tf.transpose(tf.reshape(x, [-1, parts, places, rows]), [0, 2, 1, 3]), [x.shape[0], -1, rows]);
}
