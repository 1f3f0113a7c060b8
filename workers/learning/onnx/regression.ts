/** What the regression head, recalibration and the floor do to a mean, as operators. */
import { Expression } from '../../engine/expression.ts';
import type { Port } from '../../engine/onnx-file.ts';
import { LIKELIHOODS } from '../../networks/likelihoods.ts';
import type { ModelSettings } from '../../networks/model.ts';
import { isCount } from '../../predictive/distribution.ts';
import { LEAST_MEAN } from '../../predictive/families/floored.ts';
import type { Family } from '../../predictive/mixture.ts';
import {
  HARMLESS_LOG_VARIANCE,
  LARGEST_LOG_DOUBT,
  LARGEST_LOG_LOCATION,
  LARGEST_LOG_VARIANCE,
} from '../../predictive/rescale.ts';
import type { TargetSettings } from '../regression-output.ts';

export type RegressionHead = Extract<ModelSettings['head'], { task: 'regression' }>;

/** One target's components in its own units, each [rows, members, parts]. A family has those that it needs. */
type Block = Record<'location' | 'scale' | 'shape' | 'weight', Expression>;

interface Components {
  mean: Expression;
  /** Of the noise alone. */
  variance: Expression;
  /** The variance that the doubt adds. */
  belief: Expression;
  /** The scale of a component that a floor would cut. */
  width?: Expression;
}

type Summary = Record<'mean' | 'memberMeans' | 'memberStds', Expression>;

const [MEMBERS, PARTS] = [1, 2];

/**
 * @param parameters each [rows, members × targets × parts]
 * @param doubt [rows, 1, 1]
 */
export function regressionOutputs(
  parameters: Record<string, Expression>,
  doubt: Expression,
  { likelihood, scalings }: RegressionHead,
  targets: TargetSettings[],
): Record<string, Port> {
  const { family, parts } = LIKELIHOODS[likelihood];
  const [rows, columns] = parameters.location.shape;
  const members = columns / (targets.length * parts);
  const summaries = targets.map((target, index) => {
    const own = (name: string): Expression =>
      parameters[name]?.reshape(rows, members, targets.length, parts).pick(2, [index]).reshape(rows, members, parts);
    const unit = isCount(family) ? 1 : scalings[index].scale;
    const block = {
      location: own('location').times(unit).plus(scalings[index].centre),
      scale: own('scale')?.times(unit * target.calibration.rescaling.noise),
      shape: own('shape'),
      weight: parts > 1 ? normalised(own('logWeight').map('Exp')) : Expression.of([1]),
    };
    return summarise(componentsOf(family, block, doubt, target), block.weight, family, target);
  });
  const joined = (name: keyof Summary): Expression => Expression.concat(summaries.map((each) => each[name]));
  return {
    mean: { value: joined('mean').reshape(rows, targets.length), description: 'The predictive mean of each target.' },
    memberMeans: { value: joined('memberMeans'), description: "Each member's mean of each target." },
    memberStds: { value: joined('memberStds'), description: 'The standard deviation of the noise around that mean.' },
  };
}

function normalised(weights: Expression): Expression {
  return weights.over(weights.reduce('Sum', PARTS));
}

function componentsOf(family: Family, block: Block, doubt: Expression, target: TargetSettings): Components {
  const { noise, spread } = target.calibration.rescaling;
  const location = isCount(family) ? block.location : spreadMembers(block, spread);
  if (family === 'lognormal') return lognormal(location, block.scale, doubt, target);
  const added = doubt.times(target.std);
  const belief = added.squared();
  const raised = added.exceeds(0).choose(meanAboveZero(location.atLeast(0), added), location);
  const mean = target.domain.floor ? raised : location;
  if (isCount(family)) {
    const fitted = block.shape ? location.plus(location.squared().over(block.shape)) : location;
    return { mean, belief, variance: fitted.times(noise ** 2).atLeast(location) };
  }
  const squared = block.scale.squared();
  const variance = family === 'student-t' ? squared.times(block.shape).over(block.shape.minus(2)) : squared;
  return { mean, belief, variance, width: squared.plus(belief).map('Sqrt') };
}

function spreadMembers({ location, weight }: Block, spread: number): Expression {
  const centres = location.times(weight).reduce('Sum', PARTS);
  return location.plus(centres.minus(centres.reduce('Mean', MEMBERS)).times(spread - 1));
}

function lognormal(location: Expression, scale: Expression, doubt: Expression, target: TargetSettings): Components {
  const centre = location.atLeast(-LARGEST_LOG_LOCATION).atMost(LARGEST_LOG_LOCATION);
  const { ceiling = Number.MAX_VALUE } = target.calibration.rescaling;
  const most = centre.minus(Math.log(ceiling)).times(-2).atLeast(HARMLESS_LOG_VARIANCE).atMost(LARGEST_LOG_VARIANCE);
  const logStd = Math.sqrt(Math.log1p((target.std / target.mean) ** 2));
  const logBelief = doubt.times(logStd).atMost(LARGEST_LOG_DOUBT).squared();
  const logVariance = scale.squared().atMost(most).plus(logBelief);
  const mean = centre.plus(logVariance.over(2)).map('Exp');
  const varianceOf = (ofLogarithm: Expression): Expression => mean.squared().times(ofLogarithm.map('Exp').minus(1));
  return { mean, belief: varianceOf(logBelief), variance: varianceOf(logVariance).minus(varianceOf(logBelief)) };
}

/** E[max(0, Y)] for a Gaussian. */
function meanAboveZero(mean: Expression, std: Expression): Expression {
  const score = mean.over(std);
  const mass = score.over(Math.SQRT2).as('float32').map('Erf').as('float64').plus(1).over(2);
  const density = score.squared().over(-2).map('Exp');
  return mean.times(mass).plus(std.times(density).over(Math.sqrt(2 * Math.PI)));
}

function summarise(
  { mean, variance, belief, width }: Components,
  weight: Expression,
  family: Family,
  { domain: { floor }, calibration: { rescaling } }: TargetSettings,
): Summary {
  const overParts = (values: Expression): Expression => values.times(weight).reduce('Sum', PARTS);
  const overAll = (values: Expression): Expression => overParts(values).reduce('Mean', MEMBERS);
  const floored = (centre: Expression, scale?: Expression): Expression =>
    floor && scale ? centre.atLeast(scale.times(LEAST_MEAN[floor === 'closed' ? 'censored' : 'truncated'])) : centre;

  const memberMeans = overParts(floored(mean, width));
  const memberStds = overParts(variance.plus(mean.minus(overParts(mean)).squared())).map('Sqrt');
  // Recalibration's wide component lies at the mean, so it moves that only where a floor cuts it.
  const centre = overAll(mean);
  const std = overAll(variance.plus(belief).plus(mean.minus(centre).squared())).map('Sqrt');
  const tail = floored(centre, isCount(family) ? undefined : std.times(rescaling.tailScale));
  const average = memberMeans.reduce('Mean', MEMBERS);
  return { mean: average.plus(tail.minus(average).times(rescaling.tail)), memberMeans, memberStds };
}
