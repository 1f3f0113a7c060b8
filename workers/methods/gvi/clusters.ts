/** A mixture's start: the best of a few runs of EM, in which a far row counts for less. */
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import { drawIndex, drawSubset } from '../../numeric/sampling.ts';
import { argMax, sortedQuantile, sum } from '../../numeric/statistics.ts';
import { normalisedWeights } from '../sampling/weights.ts';
import { gaussianLoss } from './gaussian-loss.ts';
import { type GaussianShape, Gaussians, layoutOf } from './gaussians.ts';
import { calibratedLoss, type LossChoice } from './row-loss.ts';

const RESTARTS = 10;
const ROUNDS = 15;
const MOST_ROWS = 600;
/** In k-means++, no row is likelier to become a seed than the row at this rank of distance. */
const SEED_RANK = 0.85;
const FIRST_LOG_STD = -1;

/** Its components are in rising order of their first outcome. */
export function startClusters(
  shape: GaussianShape,
  all: Float64Array,
  choice: LossChoice,
  random: Random,
): Float64Array {
  const values = takeRows(all, shape.outcomes, drawSubset(random, all.length / shape.outcomes, MOST_ROWS));
  const rows = new Int32Array(values.length / shape.outcomes).map((_, row) => row);
  const candidates = Array.from({ length: RESTARTS }, () => {
    let position = seeded(shape, values, random);
    for (let round = 0; round < ROUNDS; round++) position = improved(shape, values, position, choice.power - 1);
    return position;
  });
  const first = new Gaussians(shape, candidates[0]);
  const fits = Float64Array.from(rows, (row) => Math.max(...first.see(values, row * shape.outcomes).logDensities));
  const lossAt = gaussianLoss(shape, values, rows, calibratedLoss(choice, fits));
  return sorted(shape, candidates[argMax(candidates.map((position) => -lossAt(position) || -Infinity))]);
}

/** After Arthur and Vassilvitskii, "k-means++: The Advantages of Careful Seeding", which would pick the outliers. */
function seeded(shape: GaussianShape, values: Float64Array, random: Random): Float64Array {
  const { components, outcomes } = shape;
  const { logStds, logits, dimension } = layoutOf(shape);
  const position = new Float64Array(dimension).fill(FIRST_LOG_STD, logStds, logits);
  let distances = new Float64Array(values.length / outcomes).fill(Number.MAX_SAFE_INTEGER);
  for (let component = 0; component < components; component++) {
    const cap = sortedQuantile(distances.toSorted(), SEED_RANK) || 1;
    const chances = normalisedWeights(distances.map((distance) => Math.log(Math.min(distance, cap) + 1e-12)));
    const seed = rowOf(values, outcomes, drawIndex(random, chances)).map((value) => value || 0);
    position.set(seed, component * outcomes);
    distances = distances.map((distance, row) =>
      Math.min(distance, sum(seed.map((value, outcome) => (values[row * outcomes + outcome] - value || 0) ** 2))),
    );
  }
  return position;
}

/** @param excess the loss's power less 1 */
function improved(shape: GaussianShape, values: Float64Array, position: Float64Array, excess: number): Float64Array {
  const { components, outcomes } = shape;
  const { slopes, logStds, logits, dimension } = layoutOf(shape);
  const model = new Gaussians(shape, position);
  // For each mean: the sums of the weights, and of the weighted residuals and their squares.
  const [weights, firsts, seconds] = [0, 1, 2].map(() => new Float64Array(slopes));
  for (let start = 0; start < values.length; start += outcomes) {
    const { logDensities, logProportions, logPeak, residuals } = model.see(values, start);
    const shares = normalisedWeights(logDensities.map((value, component) => value + logProportions[component]));
    for (let component = 0, place = 0; component < components; component++) {
      const weight = shares[component] * Math.exp(excess * (logDensities[component] - logPeak)) || 0;
      for (let outcome = 0; outcome < outcomes; outcome++, place++) {
        if (Number.isNaN(values[start + outcome])) continue;
        weights[place] += weight;
        firsts[place] += weight * residuals[place];
        seconds[place] += weight * residuals[place] * residuals[place];
      }
    }
  }
  const next = position.slice();
  const moves = firsts.map((first, place) => first / weights[place] || 0);
  for (let place = 0; place < slopes; place++) next[place] += moves[place] * model.stds[place % outcomes];
  const overComponents = (terms: Float64Array, outcome: number): number =>
    sum(terms.filter((_, place) => place % outcomes === outcome));
  const scatter = seconds.map((second, place) => second - moves[place] * firsts[place]);
  for (let outcome = 0; outcome < logits - logStds; outcome++) {
    const ratio = ((1 + excess) * overComponents(scatter, outcome)) / overComponents(weights, outcome);
    if (ratio > 0) next[logStds + outcome] = Math.log(model.stds[outcome]) + Math.log(ratio) / 2;
  }
  const logSize = (component: number): number =>
    Math.log(sum(rowOf(weights, outcomes, component)) + 1e-3 * sum(weights) + 1e-300);
  for (let place = logits; place < dimension; place++) next[place] = logSize(place - logits + 1) - logSize(0);
  return next;
}

function sorted(shape: GaussianShape, position: Float64Array): Float64Array {
  const { logits, dimension } = layoutOf(shape);
  const { means, logProportions } = new Gaussians(shape, position);
  const order = [...logProportions.keys()].sort((a, b) => means[a * shape.outcomes] - means[b * shape.outcomes]);
  const result = position.slice();
  result.set(takeRows(means, shape.outcomes, order));
  for (let place = logits; place < dimension; place++)
    result[place] = logProportions[order[place - logits + 1]] - logProportions[order[0]];
  return result;
}
