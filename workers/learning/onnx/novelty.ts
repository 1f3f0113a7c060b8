/** How the forecaster judges a row against the training rows, as operators. */
import { Expression } from '../../engine/expression.ts';
import type { Support } from '../../features/support.ts';
import { DISTANCE_OF_IGNORANCE } from '../forecaster.ts';
import type { Encoded } from './encoding.ts';

/** Both are [rows, 1]. */
export interface Novelty {
  isNovel: Expression;
  /** In standard deviations of the target. */
  doubt: Expression;
}

export function noveltyOf({ inputs, unknown }: Encoded, support: Support, stakes: number[]): Novelty {
  const distance = distanceOutside(support, inputs);
  const fromDistance = distance.over(DISTANCE_OF_IGNORANCE).asinh();
  return {
    isNovel: distance.plus(unknown.reduce('Sum', 1)).exceeds(0),
    doubt: fromDistance.squared().plus(unknown.times(stakes).reduce('Sum', 1)).map('Sqrt'),
  };
}

function distanceOutside({ landmarks, radius, lower, upper }: Support, inputs: Expression): Expression {
  const [rows, width] = inputs.shape;
  const gaps = inputs.reshape(rows, 1, width).minus(Expression.of(landmarks, [landmarks.length / width, width]));
  const nearest = gaps.squared().reduce('Sum', 2).reduce('Min', 1).map('Sqrt').reshape(rows, 1);
  const [below, above] = [Expression.of(lower).minus(inputs), inputs.minus(Expression.of(upper))];
  return nearest.minus(radius[0]).atLeast(below.atLeast(above).reduce('Max', 1)).atLeast(0);
}
