/** The encoder, whose first outputs are the classifier, and the decoder. Weights have a leading axis of members. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Activation } from '../../../shared/contracts/networks.ts';
import { logSoftmax } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import { type Architecture, buildArchitecture } from '../../networks/architecture.ts';
import { gaussianLogDensity } from '../../networks/log-densities.ts';
import { concatenate, takeColumn } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Inputs } from '../contract.ts';
import type { Code, Terms } from './bounds.ts';

export interface Networks {
  encoder: Architecture;
  decoder: Architecture;
  /** Of the decoder, with its outputs. */
  units: number;
  code: Code;
  classes: number;
  /** Each is [width]. An indicator's two values are `low` and `low + span`. */
  columns: { isMeasured: Float32Array; low: Float32Array; span: Float32Array };
}

export type Weights<Values = Tensor> = { encoder: Values; decoder: Values; noise: Values };

/** Of a standardised input. One that is nearly constant would otherwise have an unbounded likelihood. */
const LEAST_NOISE = 0.1;

export function buildNetworks(
  layers: { width: number; hidden: number[]; activation: Activation },
  { code, classes, columns }: Pick<Networks, 'code' | 'classes' | 'columns'>,
): Networks {
  const { width, hidden } = layers;
  return {
    encoder: buildArchitecture({ ...layers, outputs: classes + 2 * code.freedom }),
    decoder: buildArchitecture({ ...layers, width: code.size + classes, hidden: hidden.toReversed(), outputs: width }),
    units: width + sum(hidden),
    code,
    classes,
    columns,
  };
}

export function describeColumns(tables: Inputs[], continuous: Uint8Array): Networks['columns'] {
  const ends = Array.from(continuous, (isMeasured, input) => {
    if (isMeasured) return [0, 1];
    const values = concatenate(tables.map((table) => takeColumn(table.values, table.width, input)));
    return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  });
  return {
    isMeasured: Float32Array.from(continuous),
    low: Float32Array.from(ends, ([low]) => low),
    span: Float32Array.from(ends, ([low, high]) => high - low || 1),
  };
}

/**
 * @param rows [members, rows, width]
 * @param noise [members, rows, freedom]
 * @returns `codes` is [members, rows, size]
 */
export function encode(
  { encoder, code, classes }: Networks,
  weights: Weights,
  rows: Tensor,
  noise: Tensor,
): Pick<Terms, 'logBeliefs' | 'divergence'> & { codes: Tensor } {
  const [logits, raw] = tf.split(encoder.forward(weights.encoder, rows), [classes, 2 * code.freedom], 1);
  const drawn = code.draw(tf.transpose(raw, [0, 2, 1]), noise);
  return { logBeliefs: logSoftmax(logits, 1), divergence: drawn.divergence, codes: drawn.code };
}

/**
 * Measurements are Gaussian and indicators Bernoulli. A row has the same code under each class that is tried.
 * @param tried [members, tries, rows, classes], one-hot
 * @returns [members, tries, rows]
 */
export function decode(networks: Networks, weights: Weights, rows: Tensor, codes: Tensor, tried: Tensor): Tensor {
  const { decoder, columns } = networks;
  const [members, tries, count] = tried.shape as number[];
  const given = tf.concat([tf.tile(tf.expandDims(codes, 1), [1, tries, 1, 1]), tried], 3);
  const answers = decoder.forward(weights.decoder, tf.reshape(given, [members, tries * count, -1]));
  const outputs = tf.reshape(answers, [members, -1, tries, count]);
  const byInput = (values: Float32Array): Tensor => tf.tensor(values, [values.length, 1, 1]);
  const observed = tf.expandDims(tf.transpose(rows, [0, 2, 1]), 2);
  const stds = tf.add(tf.softplus(tf.reshape(weights.noise, [members, -1, 1, 1])), LEAST_NOISE);
  const ofMeasured = gaussianLogDensity(observed, outputs, stds);
  if (columns.isMeasured.every(Boolean)) return tf.sum(ofMeasured, 1);
  const isOn = tf.div(tf.sub(observed, byInput(columns.low)), byInput(columns.span));
  const ofIndicators = tf.sub(tf.mul(isOn, outputs), tf.softplus(outputs));
  const isMeasured = byInput(columns.isMeasured);
  return tf.sum(tf.add(tf.mul(isMeasured, ofMeasured), tf.mul(tf.sub(1, isMeasured), ofIndicators)), 1);
}

/** One encoder's weights without the outputs for the code, which makes it a plain classifier. */
export function classifierOf({ encoder, classes }: Networks, weights: Float32Array): Float32Array {
  const [outputs, inputs] = encoder.parameters[encoder.parameters.length - 2].shape;
  const biasStart = weights.length - outputs;
  const matrixStart = biasStart - outputs * inputs;
  return concatenate([
    weights.subarray(0, matrixStart + classes * inputs),
    weights.subarray(biasStart, biasStart + classes),
  ]);
}
