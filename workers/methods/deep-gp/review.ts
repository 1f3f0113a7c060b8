/** What a trained model makes of its own rows. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Shapes, Tensors, Values } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { clamp, sum } from '../../numeric/statistics.ts';
import { type Examples, gatherRows } from '../../particles/rows.ts';
import type { MethodContext } from '../contract.ts';
import { expectedLosses, logExpectedPull } from './losses.ts';
import { evaluateAt, type Objective, type Point, variatesFor } from './objective.ts';
import { workOfRow } from './training.ts';

export type Review = {
  /** [1]: the objective, for the scaled targets. */
  objective: Float64Array;
  /** [rows]: the mean of p(y | f)^(power - 1), up to a factor. A robust loss multiplies a row's gradient by it. */
  pulls: Float64Array;
  /** [inputs]: the mean squared slope of the prediction. */
  squaredSlopes: Float64Array;
};

const TILE_ROWS = 256;
/** Each row takes random paths through the layers, until there are about this many in all. */
const PATHS = { wanted: 20_000, mostForARow: 32 };
/** In multiplications: about a tenth of a second. */
const WORK_PER_STEP = 1e9;

export async function reviewRows(
  objective: Objective,
  point: Point<Float32Array>,
  examples: Examples,
  { driver, device }: MethodContext,
): Promise<Review> {
  const { rows, widths } = objective;
  const [width, targets] = [widths[0], objective.noiseFloors.length];
  const visits = rows * clamp(Math.round(PATHS.wanted / rows), 1, PATHS.mostForARow);
  const visitsPerStep = TILE_ROWS * Math.ceil(WORK_PER_STEP / (TILE_ROWS * workOfRow(objective)));
  const variates = { ...variatesFor(objective, TILE_ROWS), signs: [targets, TILE_ROWS] };
  const shapes: Shapes = { ...variates, inputs: [TILE_ROWS, width], observed: [TILE_ROWS, targets] };
  for (const [name, { length }] of Object.entries(point)) shapes[name] = [length];
  const program = await device.compile((inputs) => reviewTile(objective, inputs), shapes);
  try {
    return await driver.run<Review>({
      steps: Math.ceil(visits / visitsPerStep),
      init: () => ({
        objective: new Float64Array(1),
        pulls: new Float64Array(rows),
        squaredSlopes: new Float64Array(width),
      }),
      async step(state, index, random) {
        for (
          let first = index * visitsPerStep;
          first < Math.min(visits, (index + 1) * visitsPerStep);
          first += TILE_ROWS
        ) {
          const chosen = Int32Array.from({ length: TILE_ROWS }, (_, place) => (first + place) % rows);
          const values: Values = {
            ...point,
            inputs: gatherRows(examples.inputs, width, chosen, new Float32Array(TILE_ROWS * width)),
            observed: gatherRows(examples.observed, targets, chosen, new Float32Array(TILE_ROWS * targets)),
          };
          for (const [name, shape] of Object.entries(variates))
            values[name] = random.normals(tf.util.sizeFromShape(shape));
          addTile(state, await program.run(values), chosen.subarray(0, visits - first), visits);
        }
        return { state, metrics: { objective: state.objective[0] } };
      },
    });
  } finally {
    await program.dispose();
  }
}

function addTile(
  review: Review,
  { losses, pulls, slopes }: Record<string, Float32Array>,
  rows: Int32Array,
  visits: number,
): void {
  const width = review.squaredSlopes.length;
  review.objective[0] += (sum(losses.subarray(0, rows.length)) * review.pulls.length) / visits;
  for (const [place, row] of rows.entries()) {
    review.pulls[row] += pulls[place];
    for (let input = 0; input < width; input++)
      review.squaredSlopes[input] += slopes[place * width + input] ** 2 / visits;
  }
}

function reviewTile(objective: Objective, tile: Tensors): Tensors {
  const { noise, divergence, beliefsAbout } = evaluateAt(objective, tile as Point<Tensor>);
  const beliefs = beliefsAbout(tf.transpose(tile.inputs), tile);
  const observed = tf.transpose(tile.observed);
  // With random signs, the squared slope of a sum of targets is on average the sum of their squared slopes.
  const signedMeans = (inputs: Tensor): Tensor =>
    tf.mul(beliefsAbout(tf.transpose(inputs), tile).mean, tf.sign(tile.signs));
  const perfect = { mean: observed, variance: tf.zerosLike(observed) };
  const logPull = (about: typeof beliefs): Tensor => logExpectedPull(objective.lossPower, about, observed, noise);
  return {
    losses: tf.add(expectedLosses(objective, beliefs, observed, noise), tf.div(divergence, objective.rows)),
    pulls: tf.exp(tf.sub(logPull(beliefs), logPull(perfect))),
    slopes: valueAndGradients(signedMeans, [tile.inputs]).gradients[0],
  };
}
