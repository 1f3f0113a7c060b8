/** The papers' problems, which the tests run at a small size and bench/neural.ts in full. */

import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device } from '../../workers/engine/device.ts';
import { tf } from '../../workers/engine/tensorflow.ts';
import { descend, startLearner, weightsOf } from '../../workers/methods/implicit/learner.ts';
import { normals, withPrograms } from '../../workers/methods/implicit/rounds.ts';
import { type Sample, scoreEstimator } from '../../workers/methods/implicit/score-estimator.ts';
import type { Target } from '../../workers/methods/sampling/contract.ts';
import { targetOf } from '../../workers/methods/sampling/target.ts';
import { Random } from '../../workers/numeric/random.ts';
import { mean } from '../../workers/numeric/statistics.ts';

type Figures = Record<string, number>;

const CENTRES = [1, 1, 1, 1, 3, 3, 3, 3].map((weight, mode) => ({
  weight,
  x: 4 * Math.sin((mode * Math.PI) / 4),
  y: 4 * Math.cos((mode * Math.PI) / 4),
}));

function planar(evaluate: (x: number, y: number, gradient: Float64Array) => number): Target {
  const spare = new Float64Array(2);
  const logDensity = (point: Float64Array, gradient: Float64Array = spare): number =>
    evaluate(point[0], point[1], gradient);
  return targetOf({ dimension: 2, operations: 100, logDensity });
}

/** The mean of a function over points in the plane. */
export function average(positions: Float64Array, of: (x: number, y: number) => number | boolean): number {
  return mean(
    Array.from({ length: positions.length / 2 }, (_, row) => +of(positions[2 * row], positions[2 * row + 1])),
  );
}

/** Scenario 5 of Feng and others. */
export const eightModes = planar((x, y, gradient) => {
  let [total, across, up] = [0, 0, 0];
  for (const centre of CENTRES) {
    const height = centre.weight * Math.exp(-((x - centre.x) ** 2 + (y - centre.y) ** 2) / 0.4);
    total += height;
    across += height * (centre.x - x);
    up += height * (centre.y - y);
  }
  gradient[0] = across / total / 0.2;
  gradient[1] = up / total / 0.2;
  return Math.log(total);
});

/** Exactly: 0.75, 0.0625, -1.207, 8.2 and -3.166. */
export function eightModeFigures(positions: Float64Array): Figures {
  const nearest = (x: number, y: number): number => (Math.round(Math.atan2(x, y) / (Math.PI / 4)) + 8) % 8;
  const along = (of: (z: number) => number): number => average(positions, (x, y) => of((x + y) / Math.SQRT2));
  const shares = Array.from({ length: 8 }, (_, mode) => average(positions, (x, y) => nearest(x, y) === mode));
  return {
    heavy: 4 * mean(shares.slice(4)),
    least: Math.min(...shares),
    first: along((z) => z),
    second: along((z) => z * z),
    cosine: along((z) => 10 * Math.cos(z + 0.5)),
  };
}

/** Energy 1 of Lim and others. */
export const ring = planar((x, y, gradient) => {
  const radius = Math.hypot(x, y);
  const pull = (2 - radius) / 0.16 / radius;
  const lean = (2 * x) / 0.36;
  gradient[0] = pull * x - (x - 2 * Math.tanh(lean)) / 0.36;
  gradient[1] = pull * y;
  return -((radius - 2) ** 2) / 0.32 - (Math.abs(x) - 2) ** 2 / 0.72 + Math.log1p(Math.exp(-2 * Math.abs(lean)));
});

/** By quadrature: 3.304, 1.395 and 0.5. */
export function ringFigures(positions: Float64Array): Figures {
  return {
    across: average(positions, (x) => x * x),
    up: average(positions, (_, y) => y * y),
    right: average(positions, (x) => x > 0),
  };
}

/** The mean error of the score that is learnt from draws of N(±2, 0.25). */
export function mixtureScoreError(device: Device, hidden: number[], steps: number, seed = 1): Promise<number> {
  const random = new Random(seed);
  const estimator = scoreEstimator({ dimension: 1, hidden, form: 'residual' });
  const spread = Math.sqrt(4.25);
  const draw = (count: number): Float32Array =>
    normals(random, count).map((noise, row) => (row % 2 ? 2 : -2) + noise / 2);
  const sampleOf = (x: Tensor): Sample => ({
    points: tf.reshape(x, [-1, 1]),
    centre: tf.zeros([1]),
    spread: tf.fill([1], spread),
  });
  return withPrograms(device, async (compile) => {
    const update = compile(({ learner, x, noise, rate }) =>
      descend(learner, (weights) => estimator.loss(weights, sampleOf(x), noise, 0.05 / spread), rate),
    );
    let learner = startLearner(estimator.start(random));
    for (let step = 0; step < steps; step++)
      ({ learner } = await update({
        learner,
        x: draw(128),
        noise: normals(random, 256),
        rate: 0.01 * (1 - step / steps),
      }));
    const x = draw(2000);
    const { score } = await compile((inputs) => ({
      score: estimator.score(weightsOf(inputs.learner), sampleOf(inputs.x)),
    }))({ learner, x });
    return mean(x.map((value, row) => Math.abs(score[row] - (2 * Math.tanh(8 * value) - value) / 0.25)));
  });
}
