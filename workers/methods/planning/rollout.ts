/** What a plan would earn in one draw of the model. */
import { wrapAngle } from '../../numeric/angles.ts';
import { multiplyVector } from '../../numeric/linear-algebra.ts';
import { sigmoid } from '../../numeric/logarithms.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Features } from './basis.ts';
import type { GaussianWeights } from './regression.ts';
import type { Bounds, Space } from './space.ts';

/** Something for each linear function of the features. */
export interface Heads<Weights> {
  /** [states]: of a step that does not end the episode, as is `reward`. */
  changes: Weights[];
  reward: Weights;
  /** Absent if no episode has ended. */
  ending?: { logOdds: Weights; reward: Weights };
}

export type World = Heads<Float64Array>;

export interface Objective {
  discount: number;
  /** In place of the learnt reward. `column` counts through the state and then the action. */
  cost?: { column: number; target: number; weight: number }[];
}

/** How far an imagined state may leave the range of the log, as a share of that range. */
const MARGIN = 0.5;

export function mapHeads<From, To>({ changes, reward, ending }: Heads<From>, change: (weights: From) => To): Heads<To> {
  return {
    changes: changes.map(change),
    reward: change(reward),
    ending: ending && { logOdds: change(ending.logOdds), reward: change(ending.reward) },
  };
}

export function drawWorld(heads: Heads<GaussianWeights>, random: Random): World {
  return mapHeads(heads, ({ mean, root }) => {
    if (!root) return mean;
    const normals = mean.map(() => random.normal());
    return multiplyVector(root, normals).map((shift, index) => mean[index] + shift);
  });
}

/** The model is no guide far from its rows, and can run away there. An angle is free. */
function fence({ isAngle }: Space, visited: Bounds, start: Float64Array): Bounds {
  const margin = (column: number): number =>
    isAngle[column] ? Number.POSITIVE_INFINITY : MARGIN * (visited.upper[column] - visited.lower[column]);
  return {
    lower: start.map((value, column) => Math.min(value, visited.lower[column]) - margin(column)),
    upper: start.map((value, column) => Math.max(value, visited.upper[column]) + margin(column)),
  };
}

function costAt({ isAngle, states }: Space, cost: NonNullable<Objective['cost']>, point: Float64Array): number {
  let total = 0;
  for (const { column, target, weight } of cost) {
    const gap = point[column] - target;
    total += weight * (column < states && isAngle[column] ? wrapAngle(gap) : gap) ** 2;
  }
  return total;
}

/** A dot product in two sums, which the processor can add at once. */
function product(weights: Float64Array, features: Float64Array): number {
  let even = weights.length % 2 ? weights[0] * features[0] : 0;
  let odd = 0;
  for (let index = weights.length - 1; index > 0; index -= 2) {
    even += weights[index] * features[index];
    odd += weights[index - 1] * features[index - 1];
  }
  return even + odd;
}

/**
 * The return of a plan, [steps, actions], from `start` and with no noise. A learnt reward counts by the chance that the
 * episode has lasted. A cost counts throughout, or else failing early would be the cheapest plan.
 */
export function rollouts(
  { space, at }: Features,
  { discount, cost }: Objective,
  visited: Bounds,
  start: Float64Array,
): (world: World, plan: Float64Array) => number {
  const { states, pointWidth } = space;
  const { lower, upper } = fence(space, visited, start);
  const point = new Float64Array(pointWidth);
  return ({ changes, reward, ending }, plan) => {
    point.set(start);
    let total = 0;
    for (let entry = 0, worth = 1; entry < plan.length; worth *= discount) {
      for (let column = states; column < pointWidth; column++) point[column] = plan[entry++];
      const features = at(point);
      if (ending && !cost) {
        const hazard = sigmoid(product(ending.logOdds, features));
        total += worth * hazard * product(ending.reward, features);
        worth *= 1 - hazard;
      }
      total += worth * (cost ? -costAt(space, cost, point) : product(reward, features));
      for (let column = 0; column < states; column++)
        point[column] = clamp(point[column] + product(changes[column], features), lower[column], upper[column]);
    }
    return total;
  };
}
