/** Which dimensions to try, and how much each member counts. */
import {
  type DimensionPoint,
  LARGEST_DIMENSION,
  type ProjectionMember,
  type RandomProjectionOptions,
} from '../../../shared/contracts/methods/random-projection.ts';
import { argMax, mean } from '../../numeric/statistics.ts';
import { softmax } from '../cross-fitting/answers.ts';

export interface Range {
  least: number;
  most: number;
}

/** The dimensions that a projection of `width` inputs may have. */
export function rangeOf(options: Pick<RandomProjectionOptions, 'minDimension' | 'maxDimension'>, width: number): Range {
  const { minDimension, maxDimension = LARGEST_DIMENSION } = options;
  return { least: Math.min(minDimension, width), most: Math.min(maxDimension, width) };
}

/** Up to `count` different dimensions, in equal ratios from the most down to the least. They come in rising order. */
export function searchedDimensions({ least, most }: Range, count: number): number[] {
  const ratio = (least / most) ** (1 / Math.max(1, count - 1));
  return [...new Set(Array.from({ length: count }, (_, index) => Math.round(most * ratio ** index)))].reverse();
}

/** `count` dimensions, evenly over those of the range that are within a `share` of the best. */
export function dimensionsAround(best: number, share: number, range: Range, count: number): number[] {
  if (count === 1) return [best];
  const least = Math.max(range.least, Math.floor(best * (1 - share)));
  const most = Math.min(range.most, Math.ceil(best * (1 + share)));
  return Array.from({ length: count }, (_, index) => Math.round(least + ((most - least) * index) / (count - 1)));
}

/** The posterior over members that are equally likely at first, with each bound in the place of a log evidence. */
export function weigh(members: Omit<ProjectionMember, 'weight'>[], power = 1): ProjectionMember[] {
  const weights = softmax(Float64Array.from(members, ({ bound }) => power * bound));
  return members.map(({ dimension, bound }, index) => ({ dimension, bound, weight: weights[index] }));
}

/** Means, since a sum would favour a dimension for having more members. */
export function curveOf(members: ProjectionMember[]): DimensionPoint[] {
  return [...new Set(members.map(({ dimension }) => dimension))].map((dimension) => {
    const alike = members.filter((member) => member.dimension === dimension);
    return {
      dimension,
      meanBound: mean(alike.map(({ bound }) => bound)),
      meanWeight: mean(alike.map(({ weight }) => weight)),
    };
  });
}

export function peakOf(curve: DimensionPoint[]): number {
  return curve[argMax(curve.map(({ meanWeight }) => meanWeight))].dimension;
}

/** The member of each draw. Each gets its weight's share of them, to within one. */
export function allotDraws(weights: number[], draws: number): number[] {
  let member = 0;
  let reached = weights[0];
  return Array.from({ length: draws }, (_, draw) => {
    while (reached < (draw + 0.5) / draws) reached += weights[++member];
    return member;
  });
}

/** The logarithm of the members' mean evidence, with each bound in the place of its logarithm. */
export function pooledBound(members: ProjectionMember[]): number {
  const highest = Math.max(...members.map(({ bound }) => bound));
  return highest + Math.log(mean(members.map(({ bound }) => Math.exp(bound - highest))));
}
