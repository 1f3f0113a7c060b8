/** A Gaussian with the mean and full covariance of each row's draws, to stand in for an encoder with no density. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { cholesky, gram, solveLower } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, takeColumn } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import { normals } from '../implicit/rounds.ts';
import { type Proposer, standardLogDensity } from './gaussian.ts';

/** Each variance is raised by this share of itself and by this amount, so that no pivot is lost to rounding. */
const RIDGE = { share: 1e-3, least: 1e-10 };

/** @param points [rows, draws, size] */
export function fitGaussian(points: Tensor): Proposer {
  const [, draws, size] = points.shape as number[];
  const centre = tf.mean(points, 1, true);
  const offsets = tf.sub(points, centre);
  const covariance = tf.div(tf.matMul(offsets, offsets, true, false), draws);
  const identity = tf.tensor(Array.from({ length: size }, (_, row) => unitVector(size, row)));
  const columns = choleskyColumns(
    tf.add(covariance, tf.mul(identity, tf.add(tf.mul(covariance, RIDGE.share), RIDGE.least))),
  );
  const pivots = columns.map(entry);

  function logDensity(codes: Tensor): Tensor {
    let rest = tf.sub(codes, centre);
    const scores = columns.map((column, axis) => {
      const score = tf.div(entry(rest, axis), pivots[axis]);
      rest = tf.sub(rest, tf.mul(score, column));
      return score;
    });
    return tf.sub(standardLogDensity(tf.concat(scores, 2)), tf.sum(tf.log(tf.concat(pivots, 2)), 2));
  }

  return { mean: centre, draw: (noise) => tf.add(centre, tf.matMul(noise, tf.concat(columns, 1))), logDensity };
}

/** [draws, size], with a mean of exactly 0 and a covariance of exactly 1, so that a linear map of it is fitted exactly. */
export function whitenedNormals(random: Random, draws: number, size: number): Float32Array {
  const rows = Float64Array.from(normals(random, draws * size));
  const columns = Array.from({ length: size }, (_, axis) => takeColumn(rows, size, axis));
  const centres = columns.map(mean);
  const centred = columns.map((column, axis) => column.map((value) => value - centres[axis]));
  const factor = gram(concatenate(centred), size).map((product) => product / draws);
  cholesky(factor, size);
  return Float32Array.from(
    solveLower(
      factor,
      size,
      rows.map((value, place) => value - centres[place % size]),
    ),
  );
}

/** From [rows, size, size] to the columns of its lower factor, each [rows, 1, size]. */
function choleskyColumns(matrix: Tensor): Tensor[] {
  let rest = matrix;
  return Array.from({ length: matrix.shape[1] as number }, (_, axis) => {
    const line = tf.slice(rest, [0, axis, 0], [-1, 1, -1]);
    const column = tf.div(line, tf.sqrt(entry(line, axis)));
    rest = tf.sub(rest, tf.mul(tf.transpose(column, [0, 2, 1]), column));
    return column;
  });
}

/** Along the last of three axes, which is kept. */
function entry(vectors: Tensor, axis: number): Tensor {
  return tf.slice(vectors, [0, 0, axis], [-1, -1, 1]);
}

function unitVector(size: number, axis: number): number[] {
  return Array.from({ length: size }, (_, place) => Number(place === axis));
}
