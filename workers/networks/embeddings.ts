/**
 * Gorishniy, Rubachev and Babenko, "On Embeddings for Numerical Features in Tabular Deep Learning". Both kinds keep
 * the plain inputs beside the new ones, so that networks still extrapolate, and disagree, far from the data.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../engine/tensorflow.ts';
import { type Layer, pick } from './layers.ts';

export type Embedding =
  { type: 'periodic'; columns: number[]; frequencies: number } | { type: 'piecewise-linear'; bins: Bin[] };

interface Bin {
  column: number;
  lower: number;
  upper: number;
}

interface Rows {
  rows: number;
  width: number;
  values: Float32Array;
}

const MOST_PER_COLUMN = { periodic: 8, 'piecewise-linear': 16 };
/** A wide table gets fewer new inputs for each column, which bounds the cost of the first layer. */
const MOST_NEW_INPUTS = 256;
const ROWS_FOR_QUANTILES = 10_000;

/** Nothing when no column is a measurement, or there are too many of them. */
export function planEmbedding(type: Embedding['type'], inputs: Rows, continuous: Uint8Array): Embedding | undefined {
  const columns = [...continuous.keys()].filter((column) => continuous[column] === 1);
  const perColumn = Math.min(MOST_PER_COLUMN[type], Math.floor(MOST_NEW_INPUTS / columns.length));
  if (columns.length === 0 || perColumn === 0) return undefined;
  if (type === 'periodic') return { type, columns, frequencies: perColumn };
  const bins = columns.flatMap((column) => quantileBins(inputs, column, perColumn));
  return bins.length > 0 ? { type, bins } : undefined;
}

function quantileBins({ rows, width, values }: Rows, column: number, count: number): Bin[] {
  const length = Math.min(rows, ROWS_FOR_QUANTILES);
  const sorted = Float32Array.from(
    { length },
    (_, index) => values[Math.floor((index * rows) / length) * width + column],
  ).sort();
  const quantiles = Array.from({ length: count + 1 }, (_, index) => sorted[Math.round((index * (length - 1)) / count)]);
  const edges = [...new Set(quantiles)];
  return edges.slice(1).map((upper, index) => ({ column, lower: edges[index], upper }));
}

/** For each new input, the column that it is made from. */
export function sourcesOf(embedding: Embedding): number[] {
  if (embedding.type === 'piecewise-linear') return embedding.bins.map(({ column }) => column);
  return embedding.columns.flatMap((column) => new Array<number>(embedding.frequencies).fill(column));
}

export function embeddingLayer(embedding: Embedding, width: number): Layer {
  const sources = sourcesOf(embedding);
  return embedding.type === 'periodic' ? periodic(width, sources) : piecewiseLinear(width, sources, embedding.bins);
}

const FREQUENCY_STD = 2;
/** Small waves let the plain inputs lead, so a smooth function is not drowned in detail. */
const AMPLITUDE = 0.3;

/** sin(ω x + φ), with ω and φ learnt. */
function periodic(width: number, sources: number[]): Layer {
  return {
    units: width + sources.length,
    parameters: [
      { role: 'embedding', shape: [sources.length, 1], initial: (random) => random.normal() },
      { role: 'embedding', shape: [sources.length, 1], initial: (random) => Math.PI * (2 * random.uniform() - 1) },
    ],
    apply(x, [frequency, phase]): Tensor {
      // Stored at unit scale, so that the learning rate moves a frequency in proportion to its size.
      const waves = tf.mul(
        AMPLITUDE,
        tf.sin(tf.add(tf.mul(tf.mul(frequency, FREQUENCY_STD), pick(x, sources)), phase)),
      );
      return tf.concat([tf.broadcastTo(x, [waves.shape[0], width, x.shape[2] as number]), waves], 1);
    },
  };
}

/** For each bin, a ramp from -1/2 at its lower edge to 1/2 at its upper edge. */
function piecewiseLinear(width: number, sources: number[], bins: Bin[]): Layer {
  const perBin = (value: (bin: Bin) => number): Tensor => tf.tensor(bins.map(value), [bins.length, 1]);
  return {
    units: width + bins.length,
    parameters: [],
    apply(x): Tensor {
      const middles = perBin(({ lower, upper }) => (lower + upper) / 2);
      const lengths = perBin(({ lower, upper }) => upper - lower);
      return tf.concat([x, tf.clipByValue(tf.div(tf.sub(pick(x, sources), middles), lengths), -0.5, 0.5)], 1);
    },
  };
}
